// A method's words are its `name`, its captions, and these, by the names and ids of the core's catalogue:
//   option.NAME   an option's control; a run's label lists the options in this order
//   label.NAME    an option's value in that label, if it needs a word beside it
//   choice.ID     a choice, or a named step rule in that label
//   step.ID       a step that the editor offers
//   theorem.ID    the heading of a theorem's card
//   bound.ID      its line in a legend, and bounded.ID its axis, where the usual words do not fit
// Any of them may have a twin, KEY.max, for a problem that is maximised.
import { catalogue } from "../../i18n/index.ts";

export const words = catalogue({
  "option.variant": ["Variant", "Вариант"],
  "option.geometry": ["Geometry", "Геометрия"],
  "option.scheme": ["Scheme", "Схема"],
  "option.step": ["Step", "Шаг"],
  "label.step": ["step {value}", "шаг {value}"],
  "choice.plain": ["plain", "обычный"],
  "choice.greedy": ["greedy", "жадная схема"],
  "choice.cyclic": ["cyclic", "циклическая схема"],
  "choice.wolfe": ["Wolfe’s algorithm", "алгоритм Вульфа"],
  "choice.line-search": ["line search", "точный поиск"],
  "choice.backtracking": ["backtracking", "дробление шага"],
  "step.constant": ["Constant step", "Постоянный шаг"],
  "step.constant-length": ["Constant length", "Постоянная длина шага"],
  "step.horizon": ["Best for a known horizon", "Для известного числа шагов"],
  "step.diminishing": ["Diminishing", "Убывающий шаг"],
  "step.inverse-smoothness": ["Constant, 1/L", "Постоянный, 1/L"],
  "step.line-search": ["Exact line search", "Точный одномерный поиск"],
  "step.backtracking": ["Backtracking", "Дробление шага"],

  kink: [
    "This is a kink: $\\partial f$ holds many subgradients.",
    "Здесь излом: в $\\partial f$ много субградиентов.",
  ],
  "kink.max": [
    "This is a kink: $\\partial f$ holds many supergradients.",
    "Здесь излом: в $\\partial f$ много суперградиентов.",
  ],
  subdifferential: ["Subdifferential at iterate {k}", "Субдифференциал на итерации {k}"],
  "subdifferential.max": ["Superdifferential at iterate {k}", "Супердифференциал на итерации {k}"],
  gap: ["gap", "зазор"],
  linearModel: ["linear model", "линейная модель"],
  hypodifferentialStep: [
    "The hypodifferential $df$ holds the slopes of all the pieces of $f$, each lowered by its distance from being active; $(v, a)$ is its shortest element.",
    "Гиподифференциал $df$ содержит наклоны всех кусков $f$, опущенные на их отставание от активного; $(v, a)$ — его кратчайший элемент.",
  ],
  "hypodifferentialStep.max": [
    "The method minimises $-f$. Its hypodifferential $d(-f)$ holds the slopes of all its pieces, each lowered by its distance from being active; $(v, a)$ is the shortest element.",
    "Метод минимизирует $-f$. Её гиподифференциал $d(-f)$ содержит наклоны всех кусков, опущенные на их отставание от активного; $(v, a)$ — его кратчайший элемент.",
  ],
  rescaled: [
    "The method has rescaled the variables, and measures length in the new ones.",
    "Метод изменил масштаб переменных и измеряет длину в новых.",
  ],
  hypodifferential: ["Hypodifferential", "Гиподифференциал"],
  fromAbove: ["Top view", "Вид сверху"],
  fromSide: ["Side view", "Вид сбоку"],
  twoViews: [
    "The set $df$ is a solid, shown from above and from the side.",
    "Множество $df$ трёхмерно; оно показано сверху и сбоку.",
  ],
  "twoViews.max": [
    "The set $d(-f)$ is a solid, shown from above and from the side.",
    "Множество $d(-f)$ трёхмерно; оно показано сверху и сбоку.",
  ],
});
