#!/usr/bin/env python3
"""Writes seeded records that pass the default profile and are all distinct, for the other benchmarks to read."""

import argparse
import itertools
import json
import random
from collections.abc import Iterator
from pathlib import Path
from typing import Any

COMMON = """the of and to a in is that it for as with on be by this are or from at an not can which when each if
we you will has have but its so one than then more only all into after before every two what how first""".split()
TOPICAL = """request value table order result number thread record memory change system file list price total week
server index query cost input output test case error limit rate time step line field state event model account
customer distance average remaining share amount minute hour batch answer source target network storage schedule
returns holds needs keeps reads writes takes gives checks counts moves adds removes splits joins sorts waits fails
small large empty full slow quick early late equal single several current previous final common separate safe""".split()
REASONING_STEPS = (2, 5, 6, 3, 5, 3, 3, 4)

Record = dict[str, Any]


class Writer:
    """Text with the word lengths, capitals, digits and punctuation of English, and no meaning."""

    def __init__(self, seed: str) -> None:
        self.random = random.Random(seed)
        self.sentences = [self.new_sentence() for _ in range(50_000)]

    def new_sentence(self) -> str:
        draw = self.random
        words = [draw.choice(COMMON if place % 3 == 0 else TOPICAL) for place in range(draw.randint(9, 20))]
        words[draw.randrange(2, len(words) - 1)] += ","
        if draw.random() < 0.4:
            words.insert(draw.randrange(1, len(words)), draw.choice(["{}", "{}%", "${}", "({})"]).format(draw.randint(2, 999)))
        return " ".join(words).capitalize() + "."

    def prose(self, chars: int) -> str:
        """Paragraphs of at least that many characters in all."""
        text = ""
        for count, sentence in enumerate(self.random.sample(self.sentences, chars // 35 + 1)):
            if len(text) >= chars:
                break
            text += sentence if count == 0 else ("\n\n" if count % 4 == 0 else " ") + sentence
        return text

    def code(self, functions: int) -> str:
        """Seven lines for each function."""
        return "\n".join(self.function(number) for number in range(functions))

    def function(self, number: int) -> str:
        name, left, right = self.random.sample(TOPICAL, 3)
        bound, factor = self.random.randint(1, 9999), self.random.randint(2, 999)
        return (
            f"def {name}_{number}({left}: list[int], {right}: int) -> int:\n"
            f'    """{self.prose(1)}"""\n'
            f"    if len({left}) > {bound}:\n"
            f'        raise ValueError("{left} is longer than {bound}")\n'
            f"    {name} = sum({left}[{number}:]) * {factor}\n"
            f"    return max({name} - {right}, {bound + factor})\n"
        )

    def chat(self, number: int, size: int) -> Record:
        text = max(size - 260, 2)
        turns = (
            ("system", "You are a careful assistant. Show your working."),
            ("user", f"Case {number}. {self.prose(text // 3)[:-1]}?"),
            ("assistant", self.prose(text * 2 // 3)),
        )
        return {"messages": [{"role": role, "content": content} for role, content in turns]}

    def coding_task(self, number: int) -> Record:
        steps = (
            f"{step}.{part}. {self.prose(330)}"
            for step, parts in enumerate(REASONING_STEPS, 1)
            for part in range(1, parts + 1)
        )
        answer = {
            "formal_requirements": [
                {"req_id": f"REQ-{item}", "description": f"({item}) {self.prose(90)}", "pass_criteria": self.prose(60)}
                for item in range(1, 7)
            ],
            "architecture_block": "```mermaid\nflowchart LR\n"
            + "".join(f"  {a} --> {b}\n" for a, b in itertools.pairwise(self.random.sample(TOPICAL, 8)))
            + "```",
            "executable_code": self.code(62),
            "usage_examples": self.code(3),
            "testbench_and_mocks": self.code(4),
            "test_criteria": [self.prose(60) for _ in range(6)],
        }
        turns = [
            {"role": "user", "content": f"[Thinking] Case {number}. {self.prose(900)}"},
            {
                "role": "assistant",
                "reasoning": "<think>\n" + "\n\n".join(steps) + "\n</think>",
                "content": json.dumps(answer, indent=2),
            },
        ]
        for _ in range(2):
            turns.append({"role": "user", "content": f"[No Thinking] {self.prose(300)}"})
            turns.append({"role": "assistant", "reasoning": "<think></think>", "content": self.prose(1000)})
        return {
            "training_data_id": f"bench-{number}",
            "prompt_version": "1",
            "model_used_generation": "benchmark",
            "knowledge_source_date": "2026-01-01",
            "document": self.random.choice(TOPICAL),
            "task_type": "coding_task",
            "affected_role": "Backend Engineer",
            "date_of_generation": "2026-01-02",
            "key_words": self.random.sample(TOPICAL, 4),
            "summary": self.prose(80),
            "difficulty": str(self.random.randint(50, 99)),
            "evaluation_criteria": [self.prose(60) for _ in range(3)],
            "conversations": turns,
        }


def write(path: Path, records: Iterator[Record]) -> None:
    with path.open("w", encoding="utf-8") as out:
        out.writelines(json.dumps(record) + "\n" for record in records)


def write_chats(path: Path, count: int, size: int = 730, first: int = 0) -> None:
    """Chats of about `size` bytes. Files whose numbers, from `first` on, do not overlap share no record."""
    writer = Writer(f"chats {first}")
    write(path, (writer.chat(number, size) for number in range(first, first + count)))


def write_coding_tasks(path: Path, count: int, first: int = 0) -> None:
    """Coding tasks of about 45 KB, numbered as `write_chats` numbers its own."""
    writer = Writer(f"tasks {first}")
    write(path, (writer.coding_task(number) for number in range(first, first + count)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=["chats", "coding"])
    parser.add_argument("file", type=Path)
    parser.add_argument("count", type=int)
    args = parser.parse_args()
    if args.kind == "chats":
        write_chats(args.file, args.count)
    else:
        write_coding_tasks(args.file, args.count)


if __name__ == "__main__":
    main()
