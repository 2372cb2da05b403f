"""Files for tests to load."""


def write(path, text):
    path.write_text(text)
    return path
