"""The commands and examples in the manual work, and give what it shows."""

import doctest
import re
import shlex
import subprocess
import sys

import pytest
from support import ROOT, command

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("[a-z]*/*.md")])
_COMMAND = re.compile(r"hpbasic (run|check|list|golden|disc) ")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def name_of(page):
    return str(page.relative_to(ROOT))


def typed_in(page):
    """Each `$` line of the page's `console` blocks, with the text after it."""
    return [
        step.partition("\n")[::2]
        for block in blocks(page, "console")
        for step in f"\n{block}".split("\n$ ")[1:]
    ]


def pattern_of(shown):
    """A line of three dots stands for any lines."""
    lines = shown.splitlines()
    return "".join(r"(?:.*\n)*" if line == "..." else re.escape(line) + r"\n" for line in lines)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if any(_COMMAND.match(line) for line, _ in typed_in(page))], ids=name_of
)
def test_commands(page, tmp_path):
    """`$ cat FILE` makes the file. A command shown without output only has to succeed."""
    for line, shown in typed_in(page):
        program, *arguments = shlex.split(line)
        if program == "cat":
            (tmp_path / arguments[0]).write_text(shown.rstrip("\n") + "\n", encoding="utf-8")
        elif _COMMAND.match(line):
            ran = command(*arguments, cwd=tmp_path)
            matches = any(re.fullmatch(pattern_of(shown), ran.stdout + rest) for rest in ("", ran.stderr))
            assert matches if shown else ran.returncode == 0, f"{line}\n{ran.stdout}{ran.stderr}"


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    text = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.DOTALL)
    broken = []
    for file, heading in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / file if file else page
        if not target.exists() or (heading and heading not in anchors(target)):
            broken.append(f"{file}#{heading}")
    assert broken == []


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in ROOT.glob("docs/*.md") if f"(docs/{page.name})" not in readme] == []


def test_a_statement_is_added_as_the_architecture_page_shows():
    page = ROOT / "docs" / "architecture.md"
    (declarations,), (program,) = blocks(page, "python"), blocks(page, "basic")
    script = f"{declarations}\nfrom hpbasic.cli.main import main\nmain(['run', '-'])"
    ran = subprocess.run(
        [sys.executable, "-c", script], input=program, cwd=ROOT, capture_output=True, text=True, check=True
    )
    assert ran.stdout == " 3.5\n"


@pytest.mark.parametrize(("name", "printed"), [("matrices.md", [".8", "1.4", "5"]), ("data-files.md", [])])
def test_programs(name, printed, tmp_path):
    page = ROOT / "docs" / name
    ran = command("run", "-", stdin=blocks(page, "basic")[0], cwd=tmp_path)
    assert (ran.returncode, ran.stdout.split()) == (0, printed)
    assert [file.read_text("utf-8") for file in tmp_path.iterdir()] == blocks(page, "json")[:1]


def test_the_readmes_python():
    (session,) = blocks(ROOT / "README.md", "pycon")
    results = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(session, {}, "README", None, 0))
    assert results.attempted and not results.failed


def test_ci_runs_the_readmes_test_command():
    line = blocks(ROOT / "README.md", "sh")[1]
    assert line.replace("pip install", "pip install --quiet") in (ROOT / ".ci" / "run").read_text("utf-8")
