"""A MkDocs hook. It brings the README, and the files that pages link to, into the site."""

import posixpath
import re
import runpy
from pathlib import Path

from mkdocs.structure.files import File

ROOT = Path(__file__).parent.parent
LINK = re.compile(r"(?<=\]\()(?!\w+:)[^)#]+")


def in_site(path):
    if path == "README.md":
        return "index.md"
    return path.removeprefix("docs/") if path.startswith("docs/") else f"repository/{path}"


def on_files(files, config):
    waiting = ["README.md", *(f"docs/{file.src_uri}" for file in files.documentation_pages())]
    seen = set(waiting)

    def relinked(page):
        def link(found):
            target = posixpath.normpath(posixpath.join(posixpath.dirname(page), found[0]))
            if target not in seen and not target.startswith("docs/"):
                seen.add(target)
                waiting.append(target)
            return posixpath.relpath(in_site(target), posixpath.dirname(in_site(page)) or ".")

        return LINK.sub(link, (ROOT / page).read_text("utf-8"))

    while waiting:
        path = waiting.pop()
        content = relinked(path) if path.endswith(".md") else (ROOT / path).read_bytes()
        if old := files.get_file_from_path(in_site(path)):
            files.remove(old)
        files.append(File.generated(config, in_site(path), content=content))
    return files


def on_post_build(config):
    """The page that checks files in a browser."""
    build = runpy.run_path(str(ROOT / "tools" / "build_page.py"))["build"]
    build(Path(config.site_dir) / "check")
