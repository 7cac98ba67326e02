"""Whether this computer can make PDFs."""

import contextlib
import io
from importlib import import_module

from ecomark.errors import EcomarkError

_ADVICE = """\
PDFs need the Pango library, which could not be loaded. To install it:
  Debian, Ubuntu  sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  Fedora          sudo dnf install pango
  macOS           brew install pango
                  then, if it is still not found:
                  export DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib"
  Windows         install MSYS2 (msys2.org) and run in its UCRT64 shell:
                  pacman -S mingw-w64-ucrt-x86_64-pango
                  then set WEASYPRINT_DLL_DIRECTORIES to C:\\msys64\\ucrt64\\bin
Meanwhile, --format html and marking work without it."""


def require_pdf() -> None:
    """Load the PDF engine, or raise `EcomarkError` with advice on installing what it needs."""
    try:
        # WeasyPrint prints advice of its own before it fails.
        with contextlib.redirect_stdout(io.StringIO()):
            import_module("weasyprint")
    except OSError as error:
        raise EcomarkError(_ADVICE) from error
