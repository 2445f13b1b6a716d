"""One local fight against resistance, searched by the kernel in engines/reader."""
