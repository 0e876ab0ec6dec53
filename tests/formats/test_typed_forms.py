"""One problem, typed and pasted in many ways."""

import pytest

from simplex_cli.formats.reading import parse_problem
from tests.formats.helpers import PLANT, numbers

ROWS = "x1 + x2 <= 9\n3x1 - x2 <= 11\n"
BODY = "subject to\n" + ROWS
HEAD = "max 7x1 + 2x2\nsubject to\n"

OBJECTIVES = [
    "MAXIMISE Z = 7x1 + 2x2",
    "Max. Z = 7x1 + 2x2,",
    "maximize\n  z = 7x1 + 2x2",
    "Maximize:\n7x1 + 2x2",
    "Maximize:- Z = 7x1 + 2x2",
    "NAME Jane Doe\nmax 7x1 + 2x2",
    "max 7x1\n  + 2x2",
    "max 7x1 +\n  2x2",
    "max f(x1, x2) = 7x1 + 2x2",
    "max z = f(x) = 7x1 + 2x2",
    "Maximize profit P = $7x1 + $2x2",
    "Maximize profit: 7x1 + 2x2",
    "Maximize Z = Rs. 7x1 + Rs 2x2",
    "Maximize Z = €7x1 + 2€ x2",
    "Maximize Z = 7x1 + 2x2 (total profit)",
    "Maximize Z = 7x1 + 2x2 ..... (1)",
    "Maximize (Z) = 7x1 + 2x2",
    "Objective function: Maximize Z = 7x1 + 2x2",
    "Objective:\nMax Z = 7x1 + 2x2",
    "Solve the following LPP by the simplex method: maximize Z = 7x1 + 2x2",
    "Find the maximum value of Z = 7x1 + 2x2",
    "1. Maximize Z = 7x1 + 2x2",
    "(P) max 7x1 + 2x2",
    "Zmax = 7x1 + 2x2",
    "Z_max = 7x1 + 2x2",
    "MaxZ = 7x1 + 2x2",
    "Z(max) = 7x1 + 2x2",
    "(max) z = 7x1 + 2x2",
    "z = 7x1 + 2x2 (max)",
    "F(x) = 7x1 + 2x2 → max",
    "7x1 + 2x2 => max!",
    "max 7x1 + 2x2 = z",
    "MAX = 7*x1 + 2*x2;",
    "max 7·x1 + 2 × x2",
    "max x1*7 + 4x2/2",
    "max 2(x1 + x2) + 5x1",
    "max (7)x1 + (2)x2",
    "max 0.7e1x1 + 20E-1 x2",
    "max 0.7×10¹x1 + 200% x2",
    "max 7𝑥₁ + 2𝑥₂",
    "ｍａｘ　７ｘ１＋２ｘ２",
    "max\u00a07x\u200b1\u2009+\u202f2x2",
    "max 7x[1] + 2x(2)",
    "max 7x<sub>1</sub> + 2x<sub>2</sub>",
    "max 7х1 + 2х2",
    "**Maximize** $Z = 7x_1 + 2x_2$",
    "Maximum profit\nmax 7x1 + 2x2",
    "Problem 2a: max profit\n=======\nmax 7x1 + 2x2",
    "Integer data, free of charge\nmax 7x1 + 2x2",
    "Let x1 = number of chairs\nLet x2 be the number of tables\nmax 7x1 + 2x2",
    "Decision variables:\nx1: chairs made\nx2: tables made\nmax 7x1 + 2x2",
    "/* a\nplant */ max 7x1 + 2x2 // profit",
    "% a plant\nmax 7x1 + 2x2 # profit",
]

CONSTRAINTS = [
    "x1 + x2 ⩽ 9\n3x1 ‑ x2 ≦ 11",
    "x1 + x2 =< 9\n3x1 — x2 < = 11",
    "x1 \uf02b x2 \uf0a3 9\n3x1 \uf02d x2 \uf0a3 11",
    "x1 + x2 â‰¤ 9\n3x1 - x2 &le; 11",
    "x1 + x2 <= 9; 3x1 - x2 <= 11;",
    "x1 + x2 <= 9 and 3x1 - x2 <= 11.",
    "x1 + x2 <= 9,\n3x1 - x2 <= 11,\n",
    "x1 + x2 <= 9 3x1 - x2 <= 11 x1, x2 >= 0",
    "x1 + x2 <= 9,3x1 - x2 <= 11,x1,x2>=0",
    "x1\n + x2 <= 9\n3x1 -\n x2\n <=\n 11",
    "9 >= x1 + x2\n3x1 <= 11 + x2",
    "x1 + x2 - 9 <= 0\n2x1 + x1 + -x2 <= 11",
    "2(½x1 + ½ x2) <= 9\n1½x1 + 1 1/2 x1 - x2 <= 11",
    "1- x1 + x2 <= 9\n2- 3x1 - x2 <= 11",
    "1) x1 + x2 <= 9\n2) 3x1 - x2 <= 11",
    "1. x1 + x2 <= 9\n2. 3x1 - x2 <= 11",
    "(i) x1 + x2 <= 9\n(ii) 3x1 - x2 <= 11",
    "a) x1 + x2 <= 9\nb) 3x1 - x2 <= 11",
    "[wood] x1 + x2 <= 9\n[2] 3x1 - x2 <= 11",
    "① x1 + x2 <= 9\n3x1 - x2 <= 11 ②",
    "Constraint #1: x1 + x2 <= 9\nConstraint 2: 3x1 - x2 <= 11",
    "Labor constraints:\nx1 + x2 <= 9\nmax demand: 3x1 - x2 <= 11",
    "x1 + x2 <= 9 (labor hours)\n3x1 - x2 <= 11 (raw-material, in kg)",
    "x1 + x2 <= 9 (1)\n3x1 - x2 <= 11   [2]",
    "x1 + x2 <= 9, (1)\n3x1 - x2 <= 11. (2)",
    "x1 + x2 <= 9 ----- (1)\n3x1 - x2 <= 11 → (2)",
    "x1 + x2 <= 9 …(1)\n3x1 - x2 <= 11 — (2)",
    "x1 + x2 <= 9 hours\n3x1 - x2 <= 11 kg per week",
    "• x1 + x2 <= 9\n• 3x1 - x2 <= 11",
    "* x1 + x2 <= 9\n* 3x1 - x2 <= 11",
    "- x1 + x2 <= 9\n- 3x1 - x2 <= 11\n- x1, x2 >= 0",
    "- $x_1 + x_2 \\le 9$\n- $3x_1 - x_2 \\le 11$\n- $x_1 \\ge 0$",
    "⎧ x1 + x2 <= 9\n⎩ 3x1 - x2 <= 11",
    "{ x1 + x2 <= 9; 3x1 - x2 <= 11 }",
    ROWS + "Solve by the big-M method.",
    ROWS + "where x1 = number of chairs",
]

SIGNS = [
    "x1 >= 0, x2 >= 0",
    "x1 >= 0 and x2 >= 0",
    "x1 and x2 >= 0",
    "x1 >= 0 x2 >= 0",
    "x1 >= 0 & x2 >= 0",
    "0 <= x1, x2",
    "0 <= x1, 0 <= x2",
    "with x1, x2 >= 0",
    "(x1, x2 >= 0)",
    "(x1, x2) >= 0",
    "x1, x2 >= 0 (non-negativity)",
    "Non-negativity: x1, x2 >= 0",
    "Non-negativity constraints:\nx1, x2 >= 0",
    "x >= 0",
    "xi >= 0",
    "x_j ≥ 0 for all j",
    "xj ≥ 0 ∀j",
    "xj ≥ 0, ∀ j ∈ {1, 2}",
    "xj >= 0 (j = 1, ..., n)",
    "xj >= 0 for j = 1 to 2",
    "xj >= 0; 1 <= j <= 2",
    "xj >= 0\nj = 1,2",
    "for all j, xj >= 0",
    "all xj >= 0",
    "x1, ..., x2 >= 0",
    "x1, …, xn >= 0",
    "all variables non-negative",
    "All variables are nonnegative.",
    "all variables >= 0",
    "and all decision variables ≥ 0",
    "x1 and x2 are non negative",
    "x1, x2 are non-negative real numbers",
    "x1, x2 ∈ ℝ₊",
    "x \\in \\mathbb{R}^2_+",
    "x1 y x2 no negativas",
    "0 <= x1 < ∞, x2 >= 0",
]

WHOLE = [
    "Maximiser z = 7x1 + 2x2\nsous les contraintes :\n" + ROWS + "avec x1, x2 ≥ 0",
    "Maximiere z = 7x1 + 2x2\nu.d.N.\n" + ROWS,
    "Maximizar z = 7x1 + 2x2\ns.a.\n" + ROWS,
    "Maximizar z = 7x1 + 2x2\nRestrições:\n" + ROWS,
    "Maksimumkan z = 7x1 + 2x2\ndengan kendala\n" + ROWS,
    "F = 7x1 + 2x2 → max\nпри ограничениях:\n" + ROWS,
    "最大化 z = 7x1 + 2x2\n约束条件：\n" + ROWS,
    ROWS + "x1, x2 >= 0\nF = 7x1 + 2x2 -> max",
    "Maximize z = 7x1 + 2x2\nSubject to:-\n" + ROWS,
    "Maximize Z\nZ = 7x1 + 2x2\n" + ROWS,
    "Maximize: Z = 7x1 + 2x2\nSubject to:\n  x1 + x2 <= 9\n  3x1 - x2 <= 11\n",
    "max: 7x1 + 2x2\nwood: x1 + x2 <= 9\niron: 3x1 - x2 <= 11\n",
    "Maximize Z = 7x1 + 2x2 subject to the following constraints x1 + x2 <= 9, 3x1 - x2 <= 11",
    "max 7x1+2x2 s.t. x1+x2<=9, 3x1-x2<=11, x1,x2>=0",
    "max {7x1 + 2x2 : x1 + x2 <= 9, 3x1 - x2 <= 11, x >= 0}",
    "max 7x 1 + 2x 2\nx 1 + x 2 ≤ 9\n3x 1 − x 2 ≤ 11\nx 1 , x 2 ≥ 0",
    "```text\n" + HEAD + ROWS + "```\n",
    "> max 7x1 + 2x2\n> x1 + x2 <= 9\n> 3x1 - x2 <= 11",
    "- Maximize 7x1 + 2x2\n- subject to\n  - x1 + x2 <= 9\n  - 3x1 - x2 <= 11",
    "### Plant\n**Maximize:** `7x1 + 2x2`\n\n**Subject to:**\n1. `x1 + x2 <= 9`\n2. `3x1 - x2 <= 11`",
    "max\t7x1\t+\t2x2\nst\tx1\t+\tx2\t<=\t9\n\t3x1\t-\tx2\t<=\t11",
    '"max 7x1 + 2x2 s.t. x1 + x2 <= 9, 3x1 - x2 <= 11"',
    "max 7chairs + 2 tables\nchairs + tables <= 9\n3 chairs - tables <= 11\nchairs, tables >= 0",
    "Chairs and tables\nmax 7chairs + 2 tables\nchairs + tables <= 9\n3 chairs - tables <= 11",
    "A small problem\nmax 7a + 2e\na + e <= 9\n3a - e <= 11\na, e >= 0",
    "max 7s + 2t\ns.t. s + t <= 9\n3s - t <= 11\ns, t >= 0",
    "max 7 free + 2 end\nfree + end <= 9\n3 free - end <= 11\nfree, end >= 0",
    "max 7i + 2j\ni + j <= 9\n3i - j <= 11\ni, j >= 0",
    "max 7मेज़ + 2कुर्सी\nमेज़ + कुर्सी <= 9\n3मेज़ - कुर्सी <= 11",
    r"""\[ \begin{array}{rrcrcl} \text{maximize} & 7x_1 &+& 2x_2 \\[2pt] % profit
    \mbox{subject to} & x_1 &+& x_2 &\leq& 9 \\ & 3x_1 &-& x_2 &\leq& 11 \\
    & \multicolumn{3}{r}{x_1, x_2} &\geq& 0 \end{array} \]""",
    r"""\begin{align*} \max_{x_1, x_2}\; & z = 7\,x_1 + 2 \cdot x_2 \nonumber \\
    \textrm{s.t.}\; & x_1 + x_2 \le 9 \tag{1} \label{eq:a} \\ & \dfrac62 x_1 - x_2 \le 11 && \text{(iron)} \\
    & x_j \ge 0 \quad \forall j = 1, \dots, 2. \end{align*}""",
    r"$\max z = 7x_1 + 2x_2$ s.t. $\begin{cases} x_1 + x_2 \le 9, \\ 3x_1 - x_2 \le 11 \end{cases}$",
    r"\max 7\lambda_1 + 2\lambda_2 \\ \left\{ \begin{matrix} \lambda_1 + \lambda_2 \le 9 \\"
    r"2\left(\frac{3\lambda_{1}}{2}\right) - \lambda_2 \le 11 \end{matrix} \right.",
    r"\begin{alignat}{2} &\operatorname{maximize} \quad & 7x_A &+ 2x_{B} \\ &\text{subject to } &"
    r"x_{A} &+ x_B \leqslant 9 \\ && 3x_A &- x_\text{B} \leqslant 11 \end{alignat}",
    "\\begin{align}\n\\text{Maximize } & Z = 7x_1 + 2x_2 \\\\\n\\text{subject to: } & \\\\\n"
    "& x_1 + x_2 \\le 9 \\\\\n& 3x_1 - x_2 \\le 11 \\\\\n& x_1 \\ge 0,\\ x_2 \\ge 0\n\\end{align}",
    r"{\displaystyle {\begin{aligned}&{\text{maximize}}&&7x_{1}+2x_{2}\\&{\text{subject to}}&&"
    r"x_{1}+x_{2}\leq 9\\&&&3x_{1}-x_{2}\leq 11\end{aligned}}}",
    "\\max 7x_1 &{}+{}& 2x_2 \\\\ x_1 {+} x_2 \\le 9% wood\n3x_1 &{}-{}& x_2 \\le 11 %",
    "max 7x + 2y\no\tx + y <= 9\no\t3x - y <= 11\nwhere x = chairs, y = tables",
]

FORMS = [
    *(f"{objective}\n{BODY}" for objective in OBJECTIVES),
    *(HEAD + rows for rows in CONSTRAINTS),
    *(HEAD + ROWS + signs for signs in SIGNS),
    *WHOLE,
]


@pytest.mark.parametrize("text", FORMS)
def test_every_form_is_the_same_problem(text):
    assert numbers(parse_problem(text)) == numbers(PLANT)


@pytest.mark.parametrize("signs", [signs for signs in SIGNS if "<" not in signs.replace("<=", "")])
def test_a_full_sign_restriction_needs_no_warning(signs):
    assert parse_problem(HEAD + ROWS + signs).warnings == ()
