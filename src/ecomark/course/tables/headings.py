"""What learning platforms call the columns that say who a row is about."""

import re
import unicodedata
from typing import Literal

Role = Literal["id", "username", "email", "alias", "name", "first", "last", "part", "answer"]

# Within a role, earlier headings are preferred.
HEADINGS: dict[Role, tuple[str, ...]] = {
    "id": (
        *("studentid", "studentnumber", "studentno", "studentidnumber", "idnumber", "sisuserid"),
        *("candidatenumber", "candidateno", "candidateid", "matriculationnumber", "matricno"),
        *("matricnumber", "registrationnumber", "regno", "rollnumber", "rollno", "matrikelnummer"),
        *("orgdefinedid", "universityid", "sid", "id", "userid", "student", "candidate"),
    ),
    "username": ("username", "sisloginid", "loginid", "login", "netid", "user", "anmeldename"),
    "email": ("emailaddress", "email", "mail", "studentemail", "universityemail", "emailadresse"),
    "alias": ("identifier", "integrationid"),
    "name": ("name", "fullname", "studentname", "displayname", "firstnamelastname"),
    "first": ("firstname", "firstnames", "givenname", "givennames", "forename", "first", "vorname"),
    "last": ("lastname", "surname", "familyname", "last", "nachname"),
    "part": ("part", "questionpart", "partid", "label", "question"),
    "answer": ("answer", "response", "answers", "studentanswer", "youranswer"),
}
ROLES: dict[str, Role] = {name: role for role, names in HEADINGS.items() for name in names}
# A title and a few notes may stand above the headings.
HEADER_SEARCH = 30


def heading_key(heading: str) -> str:
    """A heading without its case, spaces, punctuation or a form's polite wording."""
    text = unicodedata.normalize("NFKC", heading[:200]).casefold()
    text = re.sub(r"^\s*(?:please )?(?:(?:what is|enter|type) )?your |\(.*\)\W*$", "", text)
    return re.sub(r"[\W_]+", "", text)
