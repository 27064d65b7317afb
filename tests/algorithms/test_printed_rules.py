"""Rules as books and papers print them: read rightly, offered in our words, or refused with the real cause."""

# ruff: noqa: E501  (a printed equation stays on one line)

import random
import re

import pytest

import swarm
from swarm.algorithms.moves import notes_on_move, offer_for, read_move
from swarm.cli import main

READ = {
    "x(t) + rand*(best - x(t))": "x + rand*(best - x)",
    "x(t+1) = x[t] + av(t)    (3)": "x + a*v",
    "X(t + 1) = own(t) + other1 (t)": "own + other1",
    "(leader - x)/||leader - x||": "(leader - x)/norm(leader - x)",
    r"‖v‖² + \|x\|_2 + \left\| own \right\|": "norm(v)^2 + norm(x) + norm(own)",
    "|x||v||own| + ||x| - |v||": "abs(x)*abs(v)*abs(own) + abs(abs(x) - abs(v))",
    "x + (2 - 2*t/T)*randn": "x + (2 - 2*t)*randn",
    r"x + \frac{t}{T} randn + (t / T)^2": "x + t*randn + t^2",
    "x + a*levy(1.5)": "x + a*levy",
    "x + rand*(xbest - x_leader)": "x + rand*(best - leader)",
    "x*-a + x * - v + x*(1 - t) + x*|v|": "x*(-a) + x*(-v) + x*(1 - t) + x*abs(v)",
    "x(1 - t) + 2rand(own - x)": "x*(1 - t) + 2*rand*(own - x)",
}
NOTED = {
    "x + a*(leader - x)/|leader - x|": "norm(leader - x)",
    "x + A*v": "“A” is read as “a”",
    "X + x": "“X” is read as “x”",
    "x + (1 - T)*v": "“T” is read as “t”",
    "x + a*levy(d)": "product “levy*d”",
    "x*(t) + randn": "If you mean “best”",
    "x + rand*(x*-x)": "If you mean “best”",
    "a + 0.8*(b - c)": "holds no position",
    "x + dx": "product “d*x”",
    "x^t + v": "as a power",
    "x(t) + 0.9^t*randn": "share of the run",
    "x + rand*(pi - x)": "own - x",
    "x + rand*(best - x)   (3)": "equation's number",
    "x + sin x/2": "sin(x/2)",
    "x + 1/2v": "1/(2v)",
    "x + e^2t": "e^(2t)",
}
PSO = "x + a*v + b*rand*(own - x) + c*rand*(best - x)"
OFFERED = {
    "x + w*v + c1*r1*(pbest - x) + c2*r2*(gbest - x)": PSO,
    "x + step*rand*(p - x)": "x + a*rand*(leader - x)",
    "other1 + F*(other2 - other3)": "other1 + a*(other2 - other3)",
    "x + rand(0,1)*(best - x)": "x + rand*(best - x)",
    "x + uniform(-1,1)": "x + (2*rand - 1)",
    "x + a*N(0,1) + σ U[2, 5]": "x + a*randn + b*(3*rand + 2)",
    "x + (T-t)/T*randn + t/t_max": "x + (1 - t)*randn + t",
    "x + rand*(x* - x)": "x + rand*(best - x)",
    "x + rand*(X*-X)": "x + rand*(best - x)",
    "x(t+1) = x*(t) + a*randn": "best + a*randn",
    "w*x*|v|": "a*x*abs(v)",
    # From programs.
    "x += a*(best - x)": "x + a*(best - x)",
    "x -= v - a*randn": "x - (v - a*randn)",
    "v += a*(best - x); x += v": "x + v + a*(best - x)",
    "x[i] + a*(best - x[i])": "x + a*(best - x)",
    "x[i][j] += a*(best[j] - x[i][j])": "x + a*(best - x)",
    "x(r1,:) + CR*(pbest(i,:) - x(i,:))": "other1 + a*(own - x)",
    # Teaching and learning: Rao et al. 2011.
    "x + r*(x_teacher - TF*mean)": "x + rand*(best - round(1 + rand)*centre)",
    # Whale: Mirjalili and Lewis 2016.
    "X(t+1) = X*(t) - A*|C*X*(t) - X(t)|; A = 2a*r1 - a; C = 2*r2": "best - (2*a*rand - a)*abs(2*rand*best - x)",
    # Particle swarm: Shi and Eberhart 1998, and with the two equations of the textbooks.
    "v_{id} = w*v_{id} + c_1*rand()*(p_{id} - x_{id}) + c_2*Rand()*(p_{gd} - x_{id})": PSO,
    "v_i(t+1) = ω v_i(t) + c₁r₁(p_i − x_i(t)) + c₂r₂(g − x_i(t)); x_i(t+1) = x_i(t) + v_i(t+1)": PSO,
    # Differential evolution: Storn and Price 1997.
    r"v_{i,G+1} = x_{r_1,G} + F \cdot (x_{r_2,G} - x_{r_3,G})": "other1 + a*(other2 - other3)",
    # Firefly: Yang 2009 and 2010.
    "xᵢ = xᵢ + β₀ e^(−γ rᵢⱼ²)(xⱼ − xᵢ) + α(rand − 1/2)": "x + a*e^(-b*norm(leader - x)^2)*(leader - x) + c*(rand - 1/2)",
    r"x_i^{t+1} = x_i^t + \beta_0 e^{-\gamma r_{ij}^2} (x_j^t - x_i^t) + \alpha \epsilon_i^t": "x + a*e^(-b*norm(leader - x)^2)*(leader - x) + c*randn",
    "x + beta0*exp(-gamma*r^2)*(xj - xi) + alpha*(rand - 0.5)": "x + a*exp(-b*norm(leader - x)^2)*(leader - x) + c*(rand - 0.5)",
    # Grey wolf, round one leader: Mirjalili et al. 2014.
    "D = |C·X_p(t) − X(t)|; X(t+1) = X_p(t) − A·D; A = 2a·r1 − a; C = 2·r2": "best - (2*a*rand - a)*abs(2*rand*best - x)",
    # Bat: Yang 2010.
    r"f_i = f_{min} + (f_{max} - f_{min})\beta; v_i^t = v_i^{t-1} + (x_i^t - x_*) f_i; x_i^t = x_i^{t-1} + v_i^t": "x + v + (x - best)*(a + (b - a)*rand)",
    # Cuckoo search: Yang and Deb 2009.
    r"x_i^{(t+1)} = x_i^{(t)} + \alpha \oplus Lévy(\lambda)": "x + a*levy",
    # Bee colony: Karaboga and Basturk 2007.
    r"v_{ij} = x_{ij} + \phi_{ij}(x_{ij} - x_{kj})": "x + (2*rand - 1)*(x - other1)",
    # Glowworm: Krishnanand and Ghose 2009.
    r"x_i(t+1) = x_i(t) + s \left( \frac{x_j(t) - x_i(t)}{\|x_j(t) - x_i(t)\|} \right)": "x + a*((leader - x)/norm(leader - x))",
    # Flower pollination: Yang 2012.
    "x_i^{t+1} = x_i^t + L(x_i^t - g_*)": "x + levy*(x - best)",
    # Cockroach: Chen 2011.
    r"x_i = w x_i + step \cdot rand \cdot (p_g - x_i)": "a*x + b*rand*(best - x)",
}  # fmt: skip
REFUSED = {
    "x + (x(t) - x(t-1))": "only the present",
    "x(t+1) = x(t) + v(t+1)": "another equation gives it",
    "x + a*levy(1.2)": "always has the exponent 1.5",
    "x + t*randn/T": "only in t/T",
    "x + 2^t/T": "only in t/T",
    "x + N(0,0.5)": "deviation 1",
    "r*x + (1-r)*best": "draws anew",
    "k*x + m*v + n*own + q*best + s*randn": "four sliders",
    "x + exp(-r^2)*(best - x)": "looks like a distance",
    "x + g(x)": "'g' is unknown",
    "x + i(x)": "'i' is unknown. Use words",
    "X(t+1) = X*(t) - A*|C*X*(t) - X(t)|": "A: in print, another equation gives it",
    # Grey wolf, bat, sine cosine (Mirjalili 2016), whale (Mirjalili and Lewis 2016) and Jaya (Rao 2016).
    r"\vec{X}(t+1) = \vec{X}_p(t) - \vec{A} \cdot \vec{D}": "A: in print, another equation gives it",
    "X(t+1) = (X_1 + X_2 + X_3)/3": "second and third best",
    "v_i^t = v_i^{t-1} + (x_i^t - x_*) f_i": "random frequency",
    r"X_i^{t+1} = X_i^t + r_1 \times \sin(r_2) \times |r_3 P_i^t - X_i^t|": "random angle",
    r"X(t+1) = D' \cdot e^{bl} \cdot \cos(2\pi l) + X^*(t)": "D: in print",
    "X'_{j,k,i} = X_{j,k,i} + r_{1,j,i}(X_{j,best,i} - |X_{j,k,i}|) - r_{2,j,i}(X_{j,worst,i} - |X_{j,k,i}|)": "not the worst",
}  # fmt: skip


def refusal_of(text):
    with pytest.raises(ValueError, match=r"^move") as refused:
        read_move(text)
    return str(refused.value)


@pytest.mark.parametrize("typed", READ)
def test_what_can_mean_only_one_thing_is_read(typed):
    assert read_move(typed) == read_move(READ[typed])
    assert notes_on_move(typed) == ()


@pytest.mark.parametrize("typed", NOTED)
def test_a_guess_is_named(typed):
    assert NOTED[typed] in " ".join(notes_on_move(typed))


@pytest.mark.parametrize("typed", OFFERED)
def test_a_paper_s_symbols_are_offered_back_in_our_words(typed):
    offer = offer_for(typed)["move"]
    assert f"“{offer}”" in refusal_of(typed)
    assert read_move(offer) == read_move(OFFERED[typed])
    assert notes_on_move(offer) == ()


@pytest.mark.parametrize("typed", REFUSED)
def test_what_we_cannot_say_is_refused_with_its_cause(typed):
    assert REFUSED[typed] in refusal_of(typed)
    assert not offer_for(typed)


def test_python_and_the_command_line_give_the_note(capsys):
    with pytest.warns(UserWarning, match=re.escape("1/(2v)")):
        swarm.minimize("sphere", method="rule", options={"move": "x + 1/2v"}, maxiter=1)
    main(["run", "--method", "rule", "--set", "move=x + 1/2v", "--iterations", "1"])
    assert capsys.readouterr().err.count("1/(2v)") == 1


def test_any_piece_of_a_printed_rule_gives_a_rule_or_a_refusal():
    luck, texts = random.Random(0), [*READ, *OFFERED, *REFUSED]
    for _ in range(1500):
        first, second = luck.choices(texts, k=2)
        text = first[: luck.randrange(len(first))] + second[luck.randrange(len(second)) :]
        try:
            read_move(text)
        except ValueError as error:
            assert re.match("move", str(error)), text  # noqa: PT017
            assert not (offer := offer_for(text)) or read_move(offer["move"])
