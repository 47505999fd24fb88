"""A value that is made at first use, once, however many threads ask for it."""

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

Value = TypeVar("Value")


class Lazy(Generic[Value]):
    def __init__(self, value: Value | None = None) -> None:
        self._value = value
        self._lock = threading.Lock()

    def __reduce__(self) -> tuple[type, tuple[Value | None]]:
        return Lazy, (self._value,)

    def get(self, make: Callable[[], Value]) -> Value:
        if self._value is None:
            with self._lock:
                if self._value is None:
                    self._value = make()
        return self._value
