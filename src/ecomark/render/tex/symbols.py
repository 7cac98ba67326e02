"""LaTeX's names for characters, spaces and alphabets."""

import unicodedata
from functools import cache
from typing import Literal

from ecomark.render.tex.tree import Kind

_NAMED: dict[Kind, str] = {
    "ord": """
        alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ
        iota ι kappa κ varkappa ϰ lambda λ mu μ nu ν xi ξ omicron ο pi π varpi ϖ rho ρ varrho ϱ
        sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ
        Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω infty ∞ partial ∂
        nabla ∇ ell ℓ hbar ℏ emptyset ∅ varnothing ∅ forall ∀ exists ∃ neg ¬ lnot ¬ prime ′
        Re ℜ Im ℑ top ⊤ bot ⊥ angle ∠ triangle △ square □ blacksquare ■ checkmark ✓ degree °
        vdots ⋮ ddots ⋱ vert | Vert ‖ | ‖ backslash \\ % % $ $ # # & & _ _ pounds £ euro €
        male ♂ female ♀ diamond ◇ imath ı jmath ȷ aleph ℵ
    """,
    "bin": """
        pm ± mp ∓ times × div ÷ cdot ⋅ ast ∗ star ⋆ circ ∘ bullet ∙ cup ∪ cap ∩ setminus ∖
        wedge ∧ land ∧ vee ∨ lor ∨ oplus ⊕ otimes ⊗ odot ⊙ dagger †
    """,
    "rel": """
        le ≤ leq ≤ leqslant ⩽ ge ≥ geq ≥ geqslant ⩾ lt < gt > ne ≠ neq ≠ approx ≈ sim ∼ simeq ≃
        cong ≅ equiv ≡ propto ∝ ll ≪ gg ≫ lesssim ≲ gtrsim ≳ lessgtr ≶ gtrless ≷ coloneqq ≔
        in ∈ notin ∉ ni ∋ subset ⊂ subseteq ⊆ supset ⊃ supseteq ⊇ mid ∣ parallel ∥ perp ⟂
        to → rightarrow → gets ← leftarrow ← leftrightarrow ↔ mapsto ↦ longmapsto ⟼ uparrow ↑
        downarrow ↓ nearrow ↗ searrow ↘ nwarrow ↖ swarrow ↙ longrightarrow ⟶ longleftarrow ⟵
        Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ Longrightarrow ⟹ Longleftarrow ⟸
        Longleftrightarrow ⟺ implies ⟹ impliedby ⟸ iff ⟺ rightleftharpoons ⇌ therefore ∴
        because ∵ nless ≮ ngtr ≯ nleq ≰ ngeq ≱ doteq ≐
    """,
    "op": "sum ∑ prod ∏ int ∫ iint ∬ iiint ∭ oint ∮ bigcup ⋃ bigcap ⋂",
    "open": "{ { lbrace { lbrack [ langle ⟨ lfloor ⌊ lceil ⌈ lvert | lVert ‖",
    "close": "} } rbrace } rbrack ] rangle ⟩ rfloor ⌋ rceil ⌉ rvert | rVert ‖",
    "punct": "colon :",
    "inner": "ldots … dots … dotsc … cdots ⋯ dotsb ⋯",
}
COMMANDS: dict[str, tuple[str, Kind]] = {
    f"\\{name}": (char, kind)
    for kind, table in _NAMED.items()
    for name, char in zip(table.split()[::2], table.split()[1::2], strict=True)
}
_TYPED: dict[Kind, str] = {
    "ord": "|‖",
    "bin": "+−·",
    "rel": "=<>:",
    "open": "([",
    "close": ")]!?",
    "punct": ",;",
}
CHARACTERS: dict[str, tuple[str, Kind]] = {
    **{char: (char, kind) for char, kind in COMMANDS.values()},
    **{char: (char, kind) for kind, chars in _TYPED.items() for char in chars},
    "µ": ("μ", "ord"),
    "-": ("−", "bin"),
    "*": ("∗", "bin"),
}

# These take their limits underneath when displayed.
LIMITED = frozenset(("lim", "liminf", "limsup", "max", "min", "sup", "inf", *"∑∏⋃⋂"))
FUNCTIONS = frozenset(
    f"\\{name}"
    for names in (
        "ln log lg exp det dim ker deg arg gcd Pr tr lim liminf limsup max min sup inf",
        "sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan",
    )
    for name in names.split()
)
SPACES = {
    "\\,": 3 / 18,
    "\\thinspace": 3 / 18,
    "\\:": 4 / 18,
    "\\>": 4 / 18,
    "\\;": 5 / 18,
    "\\!": -3 / 18,
    "\\ ": 0.25,
    "\\\n": 0.25,
    "~": 0.25,
    "\\enspace": 0.5,
    "\\quad": 1.0,
    "\\qquad": 2.0,
    "\\mathstrut": 0.0,
}
ACCENTS = {
    "\\hat": "\u0302",
    "\\widehat": "\u0302",
    "\\tilde": "\u0303",
    "\\widetilde": "\u0303",
    "\\bar": "\u0304",
    "\\breve": "\u0306",
    "\\dot": "\u0307",
    "\\ddot": "\u0308",
    "\\dddot": "\u20db",
    "\\acute": "\u0301",
    "\\grave": "\u0300",
    "\\overrightarrow": "\u20d7",
    "\\check": "\u030c",
    "\\vec": "\u20d7",
}
ALPHABETS = {
    "\\mathrm": "",
    "\\mathit": "ITALIC",
    "\\mathbf": "BOLD",
    "\\boldsymbol": "BOLD ITALIC",
    "\\bm": "BOLD ITALIC",
    "\\mathsf": "SANS-SERIF",
    "\\mathtt": "MONOSPACE",
    "\\mathcal": "SCRIPT",
    "\\mathscr": "SCRIPT",
    "\\mathbb": "DOUBLE-STRUCK",
    "\\mathfrak": "FRAKTUR",
}
# The older way, which lasts to the end of its group.
ALPHABET_SWITCHES = {"\\rm": "", "\\it": "ITALIC", "\\bf": "BOLD", "\\cal": "SCRIPT"}
TEXT_ALPHABETS = {
    "\\text": "",
    "\\textrm": "",
    "\\textnormal": "",
    "\\textup": "",
    "\\mbox": "",
    "\\textit": "ITALIC",
    "\\emph": "ITALIC",
    "\\textbf": "BOLD",
    "\\textsf": "SANS-SERIF",
    "\\texttt": "MONOSPACE",
}
# Each environment's layout, columns and brackets.
ENVIRONMENTS: dict[str, tuple[Literal["matrix", "cases", "aligned"], str, str, str]] = {
    "matrix": ("matrix", "c", "", ""),
    "smallmatrix": ("matrix", "c", "", ""),
    "array": ("matrix", "c", "", ""),
    "pmatrix": ("matrix", "c", "(", ")"),
    "bmatrix": ("matrix", "c", "[", "]"),
    "Bmatrix": ("matrix", "c", "{", "}"),
    "vmatrix": ("matrix", "c", "|", "|"),
    "Vmatrix": ("matrix", "c", "‖", "‖"),
    "cases": ("cases", "l", "{", ""),
    "dcases": ("cases", "l", "{", ""),
    "aligned": ("aligned", "rl", "", ""),
    "align": ("aligned", "rl", "", ""),
    "split": ("aligned", "rl", "", ""),
    "gathered": ("aligned", "c", "", ""),
    "gather": ("aligned", "c", "", ""),
    "equation": ("aligned", "c", "", ""),
}


@cache
def styled(char: str, alphabet: str | None) -> str:
    """The character in one of Unicode's mathematical alphabets, or itself if it has none."""
    name = unicodedata.name(char, "")
    if alphabet is None:
        alphabet = "" if name.startswith(("GREEK CAPITAL", "DIGIT")) else "ITALIC"
    if not alphabet:
        return char
    if (char, alphabet) == ("h", "ITALIC"):
        return "ℎ"
    for word in ("LATIN ", "GREEK ", "LETTER ", "LUNATE "):
        name = name.replace(word, "")
    # A few letters, such as ℝ, came into Unicode before the rest of their alphabet.
    for candidate in (f"MATHEMATICAL {alphabet} {name}", f"{alphabet} {name}"):
        try:
            return unicodedata.lookup(candidate)
        except KeyError:
            continue
    return char
