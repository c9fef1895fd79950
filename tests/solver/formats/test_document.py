from pathlib import Path

import pytest

import mwif

VERSION_1 = Path(__file__).parent / "documents" / "version-1.mwif"
TEXT = VERSION_1.read_text("utf-8")


def test_version_1_stays_readable():
    graph = mwif.read(VERSION_1)
    assert dict(graph.nodes(data=True)) == {
        "a_1 & <b>": {"weight": 2.5, "pos": (0, 0), "pin": "in"},
        "007": {"weight": 10, "pos": (80, -40.5)},
        7: {"weight": 0, "pos": (80, 40), "pin": "out"},
        "Köln": {"weight": 1},
    }
    assert list(graph.edges) == [("a_1 & <b>", "007"), ("a_1 & <b>", 7), ("007", 7)]


def test_saving_it_again_changes_nothing(tmp_path):
    assert mwif.write(mwif.read(VERSION_1), tmp_path / "copy.mwif") == []
    assert (tmp_path / "copy.mwif").read_text("utf-8") == TEXT


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 2', "a newer mwif saved this version 2"),
        ('"version": 1', '"version": "1"', "damaged"),
        ('"format": "mwif",', "", "damaged"),
        ('"edges"', '"egdes"', "damaged"),
        ('"weight": 10', '"weight": null', "damaged"),
        ('"weight": 10', '"weight": NaN', "finite"),
        ('"pin": "in"', '"pin": "maybe"', "damaged: the pin"),
        ("[80.0, 40.0]", "[80.0]", "damaged: the position"),
        ('["007", 7]', '["007", 8]', "8, which is not a declared vertex"),
        ('"Köln"', '"007"', "declared twice"),
    ],
)
def test_a_damaged_or_newer_document_is_refused(old, new, cause, load):
    with pytest.raises(mwif.InputError, match=cause):
        load(TEXT.replace(old, new), "graph.mwif")


def test_a_document_cut_anywhere_is_refused(load):
    for length in range(len(TEXT.rstrip())):
        with pytest.raises(mwif.InputError, match=r"damaged|empty"):
            load(TEXT[:length], "graph.mwif")
