from ecomark.authoring import Exercise, Number, integers

exercise = Exercise(
    title="Frogs in a pond",
    draw={"a": integers(3, 90), "b": integers(3, 9)},
    intro="Each of ${{ a }}$ frogs lays ${{ b }}$ eggs.",
)


@exercise.part(Number(), marks=2, ask="How many eggs are there?")
def eggs(a, b):
    return a * b


@exercise.part(Number(), marks=1, ask="All hatch. How many frogs are there now?")
def frogs(a, eggs):
    return a + eggs


exercise.by_hand("sketch", marks=2, ask="Sketch the pond.", rubric=["It holds water."])
