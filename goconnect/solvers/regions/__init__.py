"""Where may two or three more stones go, with no opposition? Questions 1 and 2 of the paper."""
