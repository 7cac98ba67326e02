from ecomark.authoring import Exercise, Expression, integers

exercise = Exercise(
    title="Newts in a pond",
    draw={"c": integers(2, 60)},
    intro="Each of $n$ newts eats ${{ c }}$ flies.",
)


@exercise.part(Expression("n"), marks=1, ask="How many flies are eaten?")
def flies(c, n):
    return c * n
