import pytest

from lexicon.texts.documents.corpus import Corpus


@pytest.fixture
def corpus_of(tmp_path):
    """Writes a file, and gives it as a corpus in the five languages."""

    def write(name, content):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return Corpus(path, ["fr", "de", "it", "nl", "en"])

    return write


@pytest.fixture
def texts_of(corpus_of):
    def read(name, content):
        return [paragraph.text for paragraph in corpus_of(name, content).paragraphs()]

    return read
