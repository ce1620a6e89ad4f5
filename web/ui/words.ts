import { catalogue } from "../i18n/index.ts";

export const words = catalogue({
  "method.subgradient": ["Subgradient", "Субградиентный метод"],
  "method.mirror-descent": ["Mirror descent", "Зеркальный спуск"],
  "method.projected-gradient": ["Projected gradient", "Проекция градиента"],
  "method.accelerated-gradient": ["Accelerated gradient", "Ускоренный метод"],
  "method.frank-wolfe": ["Frank–Wolfe", "Франк — Вульф"],
  "method.mdm": ["MDM", "МДМ"],
  "method.wolfe": ["Wolfe’s algorithm", "Алгоритм Вульфа"],
  "method.steepest-descent": ["Steepest descent", "Наискорейший спуск"],
  "method.hypodifferential": ["Hypodifferential descent", "Гиподифференциальный спуск"],
  "method.global-hypodifferential": [
    "Global hypodifferential descent",
    "Глобальный гиподифференциальный спуск",
  ],

  "option.plain": ["plain", "обычный"],
  "option.restart": ["restarts", "с рестартами"],
  "option.away": ["away steps", "с шагами отхода"],
  "option.pairwise": ["pairwise", "попарный"],
  "option.smoothed": ["smoothed", "со сглаживанием"],
  "option.euclidean": ["Euclidean", "евклидова геометрия"],
  "option.entropy": ["entropy", "энтропия"],
  "option.pnorm": ["p-norm", "p-норма"],
  "option.greedy": ["greedy", "жадная схема"],
  "option.cyclic": ["cyclic", "циклическая схема"],
  "option.wolfe": ["Wolfe’s algorithm", "алгоритм Вульфа"],
  "option.line-search": ["line search", "точный поиск"],
  "option.backtracking": ["backtracking", "дробление шага"],
  "option.short": ["short step", "короткий шаг"],
  withStep: ["step {step}", "шаг {step}"],

  numbers: ["Show the numbers", "Показать числа"],
  save: ["Save", "Сохранить"],
  saveAs: ["Save as {format}", "Сохранить в {format}"],
  saveFailed: ["This browser could not make the picture.", "Браузеру не удалось создать рисунок."],
  someRows: [
    "{shown} of {total} {total|row|rows}. The CSV file has them all.",
    "Показано строк: {shown} из {total}. В файле CSV есть все.",
  ],
  close: ["Close", "Закрыть"],
  toggleRun: ["Show or hide this run", "Показать или скрыть этот запуск"],
});
