from PySide6.QtCore import QPoint

import mwif
from mwif_gui.picture.regions import Region
from mwif_gui.picture.tikz import tikz


def test_regions_are_painted_exported_and_end_with_the_graph(user, text_file):
    user.open(text_file("bowtie.txt", "a b\nb c\nc a\nc d\nd e\ne c"))
    keys = user.document.drawing.keys_by_name()

    def beside(name):
        offset = QPoint(0, round(19 * user.canvas.viewport.scale))
        return user.canvas.grab().toImage().pixelColor(user.pixel(name) + offset).name()

    before = beside("a"), beside("e")
    user.workspace.regions.show([Region([keys["a"], keys["b"]], "50% {of} it")])
    assert beside("a") != before[0]
    assert beside("e") == before[1]
    text = tikz(user.canvas.scene.picture)
    assert r"50\% \{of\} it" in text
    loaded = mwif.parse(text)
    assert ({"".join(sorted(edge)) for edge in loaded.graph.edges}, loaded.warnings) == (user.edges, [])
    user.click("e")
    user.press("Del")
    assert not user.canvas.scene.picture.regions
