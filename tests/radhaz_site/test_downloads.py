import pytest

from radhaz_site.core.downloads import download, file_name


@pytest.mark.parametrize(
    ("station", "expected"),
    [
        ("Cañon City / Łódź", "Canon-City-Lodz"),
        ("上海站 2", "上海站-2"),
        ("서울 ガ", "서울-ガ"),
        ("上" * 160, "上" * 16),
        ('../"a"\r\n\u202e😀', "a"),
    ],
)
def test_a_file_s_name_keeps_the_letters_of_any_script_and_nothing_unsafe(station, expected):
    name = file_name(station, "Rev 1", extension="pdf")
    assert name == f"{expected}_Rev-1.pdf"
    assert download(b"", name)["Content-Disposition"].isascii()
