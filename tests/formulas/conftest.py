import pytest


@pytest.fixture(scope="session")
def sympy():
    return pytest.importorskip("sympy", reason="needs SymPy")


@pytest.fixture(scope="session")
def typeset():
    """A strict parser of LaTeX's maths, which raises an error where TeX would."""
    converter = pytest.importorskip("math_core", reason="needs math-core").LatexToMathML()
    return lambda latex: converter.convert_with_local_state(latex, displaystyle=True)
