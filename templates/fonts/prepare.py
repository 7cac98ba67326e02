"""Make the fonts in this folder from their originals: python prepare.py FOLDER_OF_ORIGINALS

Each is cut down and renamed, and its kerning is copied to a plain table that is quick to read.
"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables._k_e_r_n import KernTable_format_0

TEXT = "20-17F,218-21B,300-30C,370-3F6,400-45F,490-491,1E00-1EFF,2000-206F,20AC,2212,FFFD"
MATHEMATICS = (
    "237,2070-209F,20D7,20DB-20DC,2100-214F,2190-21FF,2200-22FF,2308-230B,239B-23B7,23DC-23DF,"
    "25A0-25CF,2605,2640,2642,2713,2717,27C2,27E8-27E9,27F5-27FC,2A7D-2A7E,"
    "1D400-1D4CF,1D504-1D56B,1D5A0-1D5D3,1D670-1D755,1D7CE-1D7E1"
)
# Every HTML page carries its fonts, so those are smaller still.
WEB = "20-FF,2002-2026,2212"
FONTS = {
    "regular": ("STIXTwoMath-Regular.ttf", "Ecomark", "Regular", f"{TEXT},{MATHEMATICS}"),
    "bold": ("STIXTwoText-Bold.ttf", "Ecomark", "Bold", TEXT),
    "italic": ("STIXTwoText-Italic.ttf", "Ecomark", "Italic", TEXT),
    "mono": ("DMMono-Regular.ttf", "Ecomark Mono", "Regular", TEXT),
}


def cut_down(font, characters, web=False):
    options = subset.Options(
        hinting=False,
        glyph_names=not web,
        notdef_outline=True,
        layout_features=["kern"] if web else ["kern", "mark", "ssty"],
        name_IDs=[0, 1, 2, 4, 5, 6, 13, 14],
    )
    options.drop_tables += ["STAT", "MATH", "kern"] if web else ["STAT"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=subset.parse_unicodes(characters))
    subsetter.subset(font)


def rename(font, family, style):
    names = {1: family, 2: style, 4: f"{family} {style}", 6: f"{family}-{style}".replace(" ", "")}
    for number, name in names.items():
        font["name"].removeNames(nameID=number)
        font["name"].setName(name, number, 3, 1, 0x409)


def kerning(tables, left, right):
    for table in (table for table in tables if left in table.Coverage.glyphs):
        if table.Format == 2:
            row = table.Class1Record[table.ClassDef1.classDefs.get(left, 0)]
            pairs = [row.Class2Record[table.ClassDef2.classDefs.get(right, 0)]]
        else:
            records = table.PairSet[table.Coverage.glyphs.index(left)].PairValueRecord
            pairs = [record for record in records if record.SecondGlyph == right]
        if pairs and (amount := getattr(pairs[0].Value1, "XAdvance", 0)):
            return amount
    return 0


def add_kerning(font):
    lookups = font["GPOS"].table.LookupList.Lookup
    tables = [getattr(table, "ExtSubTable", table) for at in lookups for table in at.SubTable]
    tables = [table for table in tables if table.LookupType == 2]
    names = [font.getBestCmap()[code] for code in (*range(0x21, 0x7F), 0x2019)]
    plain = KernTable_format_0()
    plain.coverage = 1
    plain.kernTable = {
        (a, b): kern for a in names for b in names if (kern := kerning(tables, a, b))
    }
    font["kern"] = newTable("kern")
    font["kern"].version, font["kern"].kernTables = 0, [plain]


if __name__ == "__main__":
    for face, (original, family, style, characters) in FONTS.items():
        font = TTFont(Path(sys.argv[1]) / original, recalcTimestamp=False)
        cut_down(font, characters)
        rename(font, family, style)
        add_kerning(font)
        font.save(Path(__file__).with_name(f"{face}.ttf"))
        cut_down(font, WEB, web=True)
        font.flavor = "woff"
        font.save(Path(__file__).with_name(f"{face}.woff"))
