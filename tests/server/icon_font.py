"""Makes `assets/streamlit/icons.woff`: `pip install brotli`, then `python -m tests.server.icon_font`.

It is the part of Streamlit's icon font, Material Symbols by Google (Apache License 2.0), that the app can show.
"""

import re
import string

from fontTools import subset
from fontTools.ttLib import TTFont

from swarm.server.files import ICON_FONT, streamlit_files
from swarm.views.home import OTHER_PAGES
from tests.check import ROOT


def icons_in_use():
    scripts = [path for path in streamlit_files().values() if path.suffix == ".js"]
    sources = [*scripts, *(ROOT / "swarm").rglob("*.py"), *(ROOT / "pages").glob("*.py")]
    named = {name.decode() for path in sources for name in re.findall(rb":material/(\w+):", path.read_bytes())}
    named -= {"star_filled"}  # Streamlit draws this one from a picture
    return named | {icon for _, _, icon, _ in OTHER_PAGES}


def ligatures_of(font):
    """The name of the glyph that each word becomes."""
    letters = {glyph: chr(code).lower() for code, glyph in font.getBestCmap().items()}
    tables = (table for lookup in font["GSUB"].table.LookupList.Lookup for table in lookup.SubTable)
    return {
        "".join(letters[glyph] for glyph in (first, *each.Component)): each.LigGlyph
        for table in tables
        for first, ligatures in getattr(getattr(table, "ExtSubTable", table), "ligatures", {}).items()
        for each in ligatures
    }


if __name__ == "__main__":
    font = TTFont(next(path for name, path in streamlit_files().items() if "MaterialSymbols" in name))
    glyphs = ligatures_of(font)
    cutter = subset.Subsetter(subset.Options(layout_closure=False, layout_features=["*"], name_IDs=["*"]))
    cutter.populate(glyphs=[glyphs[name] for name in icons_in_use()], text=f"{string.ascii_lowercase}{string.digits}_ ")
    cutter.subset(font)
    font.flavor = "woff"
    font.save(ICON_FONT)
