import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tests.intake.classroom import ods, save, xlsx

from ecomark.course.tables import csv_text, read_table, read_text
from ecomark.course.tables.reader import tables_in
from ecomark.errors import EcomarkError

CELLS = st.text("=+-@'\",;|\t\r\n 1.eé√", max_size=6)


@settings(max_examples=150, deadline=None)
@given(st.lists(st.lists(CELLS, min_size=2, max_size=2), max_size=4))
def test_written_csv_reads_back_unchanged_and_starts_no_formula(body):
    rows = [["student", "answer"], *body]
    text = csv_text(rows)
    assert tables_in("key", text.encode())[0].rows == rows
    for cell in (cell for row in csv.reader(io.StringIO(text, newline="")) for cell in row):
        if cell.lstrip().startswith(("=", "+", "-", "@")):
            assert float(cell) <= 0 and cell.startswith("-")


def test_negative_numbers_stay_numbers():
    row = [-3, -0.25, "-1e-3", "-3/4", "=1+1", "@x", "+2", None]
    assert csv_text([row]) == "-3,-0.25,-1e-3,'-3/4,'=1+1,'@x,'+2,\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_text_is_the_same_in_every_encoding(tmp_path, encoding):
    text = "Zoë O’Neill-Nuñez, Šárka, François\r\n1a: r² × 3 ± ½ – µ\r"
    path = save(tmp_path / "t.txt", text.encode(encoding))
    assert read_text(path) == text.replace("\r\n", "\n").replace("\r", "\n")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("José Müller", "mac_roman"),
        ("Иван Петров", "cp1251"),
        ("Łukasz", "cp1250"),
        ("山田太郎", "shift_jis"),
        ("Renée", "cp850"),
        ("吊良伐辣", "gbk"),
    ],
)
def test_another_code_page_is_refused_rather_than_garbled(tmp_path, text, encoding):
    path = save(tmp_path / "t.txt", f"id,name\n1,{text}\n".encode(encoding))
    with pytest.raises(EcomarkError, match=r"line 2 .*UTF-8"):
        read_text(path)


def test_an_unclosed_quote_does_not_swallow_later_rows(tmp_path):
    table = read_table(save(tmp_path / "t.csv", 'id,answer\n1,"3/4\n2,"a ""b"", c"\n'))
    assert table.rows[1:] == [["1", '"3/4'], ["2", 'a "b", c']]


def test_decimal_commas_do_not_pass_for_separators(tmp_path):
    assert read_table(save(tmp_path / "t.csv", "0,5;2,0\n0,3;0,7\n")).rows[0] == ["0,5", "2,0"]


def test_the_contents_decide_the_kind_of_file(tmp_path):
    assert read_table(save(tmp_path / "t.csv", xlsx([["id", 7.0]]))).rows == [["id", "7"]]
    assert read_table(save(tmp_path / "t.xls", "id\tx\n")).rows == [["id", "x"]]


def test_rows_keep_their_numbers_in_a_sheet_with_a_million_empty_rows(tmp_path):
    filler = (
        '<table:table-row table:number-rows-repeated="1048570">'
        '<table:table-cell table:number-columns-repeated="16384"/></table:table-row>'
    )
    table = read_table(save(tmp_path / "t.ods", ods([["id"], [], ["a"]], filler)))
    assert table.rows == [["id"], [], ["a"]]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "not a table"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1\0\0\0\1\0\x08", "not a text file"),
        (b"\xd0\xcf\x11\xe0 and no more", "damaged or has a password"),
        (ods([], "<unclosed>"), "damaged"),
    ],
)
def test_what_is_no_table_is_refused_by_name(tmp_path, content, cause):
    with pytest.raises(EcomarkError, match=rf"list\.csv: .*{cause}"):
        read_table(save(tmp_path / "list.csv", content))
