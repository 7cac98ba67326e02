from ecomark.authoring import Choice, Exercise, Expression, Number, integers

exercise = Exercise(
    title="Toads in a pond",
    draw={"a": integers(11, 400), "b": integers(11, 60)},
    intro="Each of ${{ a }}$ toads lays ${{ b }}$ eggs, where $b < 99$.",
)


@exercise.part(
    Number(), marks=4, ask="How many eggs?", slips={"You added them.": lambda a, b: a + b}
)
def eggs(a, b):
    return a * b


@exercise.part(Number(), marks=1.5, ask="What share of toads and eggs together is one toad?")
def share(a, b):
    return 1 / (a * b + a)


@exercise.part(Expression("n"), marks=2.5, ask="How many eggs are laid in $n$ years?")
def laid(a, b, n):
    return a * b * n


@exercise.part(Choice("odd", "even"), marks=2, ask="Is the number of toads odd or even?")
def parity(a):
    return "odd" if a % 2 else "even"
