"""A last look at the fiches that many candidates would become."""

from textual.app import ComposeResult
from textual.binding import Binding

from lexicon.text import counted, join_values, split_values
from sessions.texts.proposing import Crop
from tui.dialogs.base import Dialog, buttons
from tui.show import harvest as show
from tui.widgets.fields import Field
from tui.widgets.labels import labelled
from tui.widgets.pane import Pane


class CropDialog(Dialog[Crop]):
    """Shows a crop's fiches, and closes with them filed under the subjects that were typed."""

    AUTO_FOCUS = "Field"
    BINDINGS = [
        Binding("ctrl+s", "save"),
        Binding("up", "scroll_lines(-1)"),
        Binding("down", "scroll_lines(1)"),
    ]

    def __init__(self, crop: Crop) -> None:
        super().__init__(f"Save {counted(len(crop.fiches), 'fiche')}, as one step?", "full")
        self._crop = crop
        self._table = Pane("", id="crop")
        subjects = next((fiche.subjects for fiche in crop.fiches.values()), ())
        self._subjects = Field(join_values(subjects), "for all of them; it may stay empty")

    def body(self) -> ComposeResult:
        yield self._table
        yield labelled("subject", self._subjects)
        yield buttons({"save": "enter Save", "cancel": "esc Back to the candidates"})

    def on_mount(self) -> None:
        self._table.show(show.crop_table(self._crop, self.host.bench.view.shown_languages()))

    def action_scroll_lines(self, by: int) -> None:
        self._table.scroll_lines(by)

    def on_input_submitted(self) -> None:
        self.action_save()

    def action_save(self) -> None:
        self.close(self._crop.under(split_values(self._subjects.text)))
