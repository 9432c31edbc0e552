"""export_words.py DATA: writes spaCy's word counts, Brown clusters and vectors as words.tsv and vectors.bin."""
import sys
from pathlib import Path

import spacy
from spacy.util import load_language_data, registry

data = Path(sys.argv[1])
tables = registry.lookups.get("en")
probabilities, clusters = (load_language_data(tables[name]) for name in ("lexeme_prob", "lexeme_cluster"))
vocabulary = spacy.load("en_core_web_lg", exclude=["tok2vec", "tagger", "parser", "lemmatizer", "ner"]).vocab
rows = {vocabulary.strings[key]: row for key, row in vocabulary.vectors.key2row.items()}

vocabulary.vectors.data.astype("<f4").tofile(data / "vectors.bin")
with open(data / "words.tsv", "w", encoding="utf-8") as file:
    for word in sorted(probabilities.keys() | rows.keys()):
        if word.replace("'", "").isalpha() and len(word) <= 20:
            fields = word, round(probabilities.get(word, -21), 2), clusters.get(word, 0), rows.get(word, -1)
            print(*fields, sep="\t", file=file)
