"""A number and its counter written in kana without their change of sound: いちほん, よんにん."""

from collections.abc import Iterator
from itertools import pairwise

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding, Preferences, form_finding
from corpus_db.japanese.datatypes import Edit
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.wordlists.counting import ALSO_HEARD, changed_counts

_SAID = {count.unchanged: count.said for count in changed_counts() if not ALSO_HEARD.match(count.unchanged)}


class CounterSounds:
    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        for number, counter in pairwise(analysis.tokens):
            said = number.pos.minor == "数詞" and _SAID.get(number.surface + counter.surface)
            # A reading in brackets is of a name: 林丘寺（りんきゅうじ）.
            if said and not analysis.text.startswith(tuple("ゃゅょ)）"), counter.end):
                span = number.start, counter.end
                yield form_finding(
                    analysis.text,
                    Kind.SPELLING,
                    "counter-sound",
                    marked=span,
                    shown=span,
                    edits=[Edit(*span, said)],
                    message=f"This number and its counter change their sound together: {said}.",
                    hint="does the sound change when this number meets its counter?",
                )
