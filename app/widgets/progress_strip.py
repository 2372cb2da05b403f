"""Progress, time and Cancel. It appears late, so that quick work doesn't flash it."""

from PySide6.QtCore import QTimer, Slot
from PySide6.QtWidgets import QProgressBar, QWidget

from app import wording
from app.jobs import Job, Jobs
from app.language import tr
from app.widgets.parts import Button, ElidedLabel, dotted, row
from bigint.errors import Message

_DELAY_SECONDS = 0.3
_REFRESH_MS = 100

# The time left is guessed only after this long, when the pace has settled.
_ESTIMATE_SECONDS = 3


class ProgressStrip(QWidget):
    def __init__(self, jobs: Jobs) -> None:
        super().__init__()
        self._jobs = jobs
        self._pace: dict[Job, tuple[float, float]] = {}
        self.label = ElidedLabel()
        self.bar = QProgressBar(maximum=1000, textVisible=False)
        self.bar.setFixedSize(200, 12)
        self.bar.setAccessibleName(tr("Progress"))
        self.cancel = Button(tr("Cancel"), jobs.cancel_shown, "Esc")
        self.setLayout(row(self.label, self.bar, self.cancel))
        self.setFixedHeight(self.cancel.sizeHint().height())
        self._timer = QTimer(self, interval=_REFRESH_MS)
        self._timer.timeout.connect(self._refresh)
        jobs.changed.connect(self._refresh)
        self._refresh()

    @Slot()
    def _refresh(self) -> None:
        shown = self._jobs.shown
        if not shown:
            self._timer.stop()
        elif not self._timer.isActive():
            self._timer.start()
        job = next((job for job in shown if job.seconds >= _DELAY_SECONDS), None)
        for widget in (self.label, self.bar, self.cancel):
            widget.setVisible(job is not None)
        if job is None:
            self._pace.clear()
            return
        seconds, progress = job.seconds, job.monitor.progress
        facts = [job.title, wording.rough_duration(seconds)]
        # The pace is taken from the first sight of the job, after its quick opening steps.
        first_seconds, first_progress = self._pace.setdefault(job, (seconds, progress))
        if seconds >= _ESTIMATE_SECONDS and progress > first_progress:
            left = (1 - progress) * (seconds - first_seconds) / (progress - first_progress)
            facts.append(Message("about {time} left", time=wording.rough_duration(max(left, 1))))
        self.label.setText(dotted(facts))
        self.bar.setValue(round(1000 * progress))
