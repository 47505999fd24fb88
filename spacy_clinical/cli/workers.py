"""Analyses notes in order, in this process or in several."""

import json
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass

from ..errors import ClinicalError
from ..extraction import Recipe, analyse, chunked, failed
from ..formats.notes import Note

Done = tuple[list[Note], list[bytes]]


@dataclass
class Job:
    recipe: Recipe
    with_text: bool

    def __call__(self, notes: list[Note]) -> list[bytes]:
        """Records as JSON, so that the workers, not their parent, spend the time to encode them."""
        return [
            json.dumps(record).encode() for record in analyse(notes, self.recipe, self.with_text)
        ]


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = os.getppid()

    def leave_with_parent() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=leave_with_parent, daemon=True).start()


def _one_by_one(job: Job, notes: list[Note]) -> Iterator[Done]:
    """After a worker has died: find out whether a note killed it, and carry on without that one."""
    pending = deque(notes)
    while pending:
        with ProcessPoolExecutor(1, initializer=_start_worker) as pool:
            try:
                pool.submit(job, []).result()
            except BrokenProcessPool:
                raise ClinicalError("worker processes keep dying; memory may be short") from None
            try:
                while pending:
                    records = pool.submit(job, [pending[0]]).result()
                    yield [pending.popleft()], records
            except BrokenProcessPool:
                note = pending.popleft()
                yield [note], [json.dumps(failed(note, "its worker process died")).encode()]


def run_job(job: Job, notes: Iterable[Note], processes: int) -> Iterator[Done]:
    chunks = chunked(notes)
    if processes == 1:
        yield from ((chunk, job(chunk)) for chunk in chunks)
        return
    while True:
        # Few chunks are under way at once, so memory does not grow with the input.
        waiting: deque[list[Note]] = deque()
        futures: deque[Future] = deque()
        pool = ProcessPoolExecutor(processes, initializer=_start_worker)
        try:
            for chunk in chunks:
                waiting.append(chunk)
                futures.append(pool.submit(job, chunk))
                if len(futures) > 2 * processes:
                    records = futures.popleft().result()
                    yield waiting.popleft(), records
            while futures:
                records = futures.popleft().result()
                yield waiting.popleft(), records
            return
        except BrokenProcessPool:
            pass
        finally:
            pool.shutdown(cancel_futures=True)
        yield from _one_by_one(job, [note for chunk in waiting for note in chunk])
