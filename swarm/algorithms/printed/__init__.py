"""Update rules as papers print them.

`notation` reads what can mean only one thing. The rest takes guesses, so `translation` only offers it in our words,
after `symbols` has cut it up and `equations` has made it one expression.
"""
