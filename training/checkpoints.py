"""A fit's files in its output folder: the weights, and the checkpoint from which it resumes."""

import io
import time
from pathlib import Path

import torch

import goconnect
from goconnect.base.errors import GoConnectError
from goconnect.base.files import check_writable, write_file

PACKAGE = Path(goconnect.__file__).resolve().parent


class Checkpoint:
    """The last saved state of the fit that writes the file `weights`.

    `settings` is a dict of all that must stay the same if the fit is to resume; but more `samples`
    extend it. Every file is replaced atomically, so a fit may be killed at any moment.
    """

    def __init__(self, weights, settings):
        self.weights, self.path = weights, weights.with_suffix(".checkpoint")
        self.settings = settings
        if weights.resolve().is_relative_to(PACKAGE):
            raise GoConnectError(f"{weights} is inside the package: choose another output folder")
        check_writable(self.path, force=True)
        self._saved = self._read() if self.path.exists() else {"progress": 0, "seconds": 0}
        self._start = time.monotonic() - self._saved["seconds"]

    @property
    def state(self):
        """What the fit last saved, or None if it has yet to start."""
        return self._saved.get("state")

    def resume(self):
        """Say how far the fit had come, and return whether any of it remains."""
        progress = self._saved["progress"]
        if progress >= 1:
            if not self.weights.exists():
                write_file(self.weights, self._saved["weights"], force=False)
            print(f"The fit of {self.weights} is already finished.")
        elif progress:
            print(f"Resuming the fit of {self.weights} at {int(100 * progress)}%.", flush=True)
        return progress < 1

    def save(self, state, weights, progress, report):
        """Write the weights and the state, and print the report. A `progress` of 1 ends the fit."""
        seconds = time.monotonic() - self._start
        self._saved = {
            "settings": self.settings,
            "state": state,
            "weights": weights,
            "progress": progress,
            "seconds": seconds,
        }
        torch.save(self._saved, file := io.BytesIO())
        # The checkpoint comes last, so that a finished fit always has its final weights.
        write_file(self.weights, weights, force=True, make_folder=True)
        write_file(self.path, file.getvalue(), force=True)
        print(f"{int(100 * progress):3}% after {seconds / 60:.1f} min: {report}", flush=True)

    def _read(self):
        try:
            saved = torch.load(self.path, "cpu", weights_only=True)
            before = dict(saved["settings"])
        except Exception:  # PyTorch has no one error for a damaged file
            raise GoConnectError(f"cannot resume: {self.path} is not a checkpoint") from None
        if before.get("samples", 0) < self.settings.get("samples", 0):
            saved["progress"] *= before["samples"] / self.settings["samples"]
            before["samples"] = self.settings["samples"]
        changes = [
            f"{name} {before.get(name)}, not {self.settings.get(name)}"
            for name in before | self.settings
            if before.get(name) != self.settings.get(name)
        ]
        if changes:
            raise GoConnectError(
                f"{self.path} was made with other settings ({'; '.join(changes)}):"
                " restore them, or choose another output folder"
            )
        return saved
