"""The transcript as one HTML page, which has no script and loads nothing."""

from __future__ import annotations

import html
from importlib import resources

from transcripts import narrative
from transcripts.account import Account
from transcripts.layout import Block, Break, Bullets, Code, Link, Prose, Section, Strong, Table, Text, anchor, visible

PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
{style}@page {{ @bottom-left {{ content: "Head {head}"; font: 7pt monospace; color: #555; }} }}
</style>
</head>
<body>
<main>
{body}
</main>
</body>
</html>
"""


def render(account: Account) -> bytes:
    style = resources.files(__package__).joinpath("webpage.css").read_text(encoding="utf-8")
    body = _block(narrative.page(account), 1)
    return PAGE.format(title=_escaped(account.title), style=style, head=account.last.digest(), body=body).encode()


def _block(block: Block, level: int) -> str:
    match block:
        case Section(heading, blocks, style):
            name = anchor(heading) if level > 1 else "top"
            inner = "\n".join([f"<h{level}>{_escaped(heading)}</h{level}>", *(_block(b, level + 1) for b in blocks)])
            return f'<section id="{name}"{_classes(style)}>\n{inner}\n</section>'
        case Prose(text, style):
            return f"<p{_classes(style)}>{_line(text)}</p>"
        case Bullets(items):
            return "\n".join(["<ul>", *(f"<li>{_line(item)}</li>" for item in items), "</ul>"])
        case Table(headings, rows, style):
            head = "".join(f'<th scope="col">{_escaped(heading)}</th>' for heading in headings)
            body = "\n".join("<tr>" + "".join(f"<td>{_line(cell)}</td>" for cell in row) + "</tr>" for row in rows)
            return f"<table{_classes(style)}>\n<thead><tr>{head}</tr></thead>\n<tbody>\n{body}\n</tbody>\n</table>"


def _classes(style: str) -> str:
    return f' class="{style}"' if style else ""


def _line(text: Text) -> str:
    parts = []
    for span in text:
        match span:
            case str():
                parts.append(_escaped(span))
            case Strong():
                parts.append(f"<strong>{_escaped(span.text)}</strong>")
            case Code():
                parts.append(f"<code>{_escaped(span.text)}</code>")
            case Link():
                parts.append(f'<a href="#{anchor(span.heading)}">{_escaped(span.text)}</a>')
            case Break():
                parts.append("<br>")
    return "".join(parts)


def _escaped(text: str) -> str:
    return html.escape(visible(text))
