"""Reads JAVA_OPTS, which is written for the program `java`, in the form that an embedded Java takes."""

import os
import shlex
from pathlib import Path

CLASS_PATH = "--class-path"
LONG_NAMES = {"-cp": CLASS_PATH, "-classpath": CLASS_PATH, "-p": "--module-path"}
WITH_A_VALUE = {
    *LONG_NAMES.values(),
    "--add-exports",
    "--add-modules",
    "--add-opens",
    "--add-reads",
    "--enable-native-access",
    "--limit-modules",
    "--patch-module",
    "--upgrade-module-path",
}
WITHOUT_EFFECT = {"-client", "-server"}


def of_the_user() -> list[str]:
    """Returns each option as one word: `--add-opens X` becomes `--add-opens=X`, and `@file` the options in it."""
    options: list[str] = []
    for word in _words():
        if options and options[-1] in WITH_A_VALUE:
            options[-1] += "=" + word
        elif word not in WITHOUT_EFFECT:
            options.append(LONG_NAMES.get(word, word))
    return options


def _words() -> list[str]:
    words: list[str] = []
    try:
        for word in shlex.split(os.environ.get("JAVA_OPTS", "")):
            words += shlex.split(Path(word[1:]).read_text(), comments=True) if word.startswith("@") else [word]
    except (OSError, ValueError) as error:
        raise RuntimeError(f"JAVA_OPTS cannot be read ({error}); correct it, or unset it") from None
    return words
