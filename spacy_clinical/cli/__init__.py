"""The `spacy-clinical` command."""

import argparse
import gc
import os
import sys
from collections.abc import Sequence

from ..about import __version__
from ..errors import ClinicalError
from . import clusters, config, convert, evaluate, extract, multilingual, terminology, train, trend

_COMMANDS = (extract, evaluate, train, convert, config, terminology, clusters, trend, multilingual)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="spacy-clinical", description="Clinical text to coded, queryable facts."
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in _COMMANDS:
        name = module.__name__.rpartition(".")[2]
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    options = parser.parse_args(arguments)
    if arguments is None:
        # The process is ours. By default a seventh of its time goes to seeking cycles in vain.
        gc.set_threshold(50_000, 10, 100)
    try:
        return options.run(options)
    except ClinicalError as error:
        message = str(error)
    except BrokenPipeError:
        # The reader, such as `head`, has left. Python would complain again on closing stdout.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except OSError as error:
        message = ": ".join(str(part) for part in (error.filename, error.strerror) if part) or str(
            error
        )
    except KeyboardInterrupt:
        return 130
    print(f"spacy-clinical: error: {message}", file=sys.stderr)
    return 2
