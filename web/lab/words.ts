import { catalogue } from "../i18n/index.ts";

export const words = catalogue({
  undo: ["Undo", "Отменить"],
  redo: ["Redo", "Повторить"],
  hideEditor: ["Hide editor", "Скрыть редактор"],
  showEditor: ["Show editor", "Показать редактор"],
  open: ["Open", "Открыть"],
  save: ["Save", "Сохранить"],
  link: ["Link", "Ссылка"],
  embed: ["Embed", "Встроить"],
  elsewhere: [
    "To go on, correct “{place}” in the editor.",
    "Чтобы продолжить, исправьте в редакторе поле «{place}».",
  ],
  retry: ["Solve again", "Решить заново"],
  stop: ["Stop", "Остановить"],
  progress: ["Progress of the solve", "Ход решения"],
  findingOptimum: ["Finding the optimum", "Поиск оптимума"],

  statement: ["The problem", "Задача"],
  minimize: ["minimise", "минимизировать"],
  over: ["over", "на"],
  "convex.true": ["convex", "выпуклая"],
  "convex.false": ["not convex", "невыпуклая"],
  "convex.null": ["convexity not proved", "выпуклость не доказана"],
  smooth: ["smooth", "гладкая"],
  nonsmooth: ["non-smooth", "негладкая"],
  unbounded: ["unbounded below", "не ограничена снизу"],

  "tab.theorems": ["Theorems", "Теоремы"],
  "tab.constants": ["Constants and optimum", "Константы и оптимум"],
  "tab.costs": ["Oracle costs", "Стоимость оракулов"],
  "tab.sweep": ["Sweep", "Перебор параметра"],
});
