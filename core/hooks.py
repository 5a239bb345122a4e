"""How a package calls one that it may not import."""

from collections.abc import Callable
from typing import Generic, ParamSpec, TypeVar

P = ParamSpec("P")
R = TypeVar("R")


class Hook(Generic[P, R]):
    """Declared by the package that calls it. Others `add` to it in their app's `ready`."""

    def __init__(self) -> None:
        self.functions: list[Callable[P, R]] = []

    def add(self, function: Callable[P, R]) -> None:
        if function not in self.functions:
            self.functions.append(function)

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> list[R]:
        """Each function's answer, in the order of the installed apps."""
        return [function(*args, **kwargs) for function in self.functions]
