"""Lists the public names of the package. As a script, it prints them for .ci/record-release."""

import inspect
import json

import cldg


def describe(member: object) -> list[str]:
    """Returns what a caller may rely on: the parameters of a function, the bases of a class, or an assignment."""
    if inspect.isfunction(member):
        return [_parameter(*entry) for entry in enumerate(inspect.signature(member).parameters.values())]
    if inspect.isclass(member):
        return [f"is a {base.__name__}" for base in member.__mro__]
    return ["can be assigned"] if isinstance(member, property) and member.fset else []


def _parameter(position: int, parameter: inspect.Parameter) -> str:
    place = f" at {position}" if parameter.kind <= parameter.POSITIONAL_OR_KEYWORD else ""
    default = "" if parameter.default is parameter.empty else f" = {parameter.default!r}"
    return f"{parameter.name}{default}, {parameter.kind.description}{place}"


def names() -> dict[str, list[str]]:
    found = {}
    for name in cldg.__all__:
        found[name] = describe(public := getattr(cldg, name))
        if inspect.isclass(public):
            for attribute, member in (inspect.get_annotations(public) | dict(vars(public))).items():
                if not attribute.startswith("_"):
                    found[f"{name}.{attribute}"] = describe(member) if attribute in vars(public) else []
    for method in "__init__", "__enter__", "__exit__":
        found[f"Solver.{method}"] = describe(getattr(cldg.Solver, method))
    return found


if __name__ == "__main__":
    print(json.dumps(names(), indent=1))
