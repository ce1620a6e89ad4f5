import { catalogue } from "../i18n/index.ts";

export const words = catalogue({
  tagline: ["A laboratory for convex optimisation", "Лаборатория выпуклой оптимизации"],
  examples: ["Examples", "Примеры"],
  fresh: ["New problem", "Новая задача"],
  previous: ["Previous example", "Предыдущий пример"],
  next: ["Next example", "Следующий пример"],
  close: ["Close", "Закрыть"],
  light: ["Switch to the light theme", "Включить светлую тему"],
  dark: ["Switch to the dark theme", "Включить тёмную тему"],
  drafts: ["Your drafts", "Ваши черновики"],
  removeDraft: ["Delete the draft {name}", "Удалить черновик {name}"],
  unsaved: [
    "This browser would not keep your draft: its storage is full or blocked. Download the file, or delete old drafts under Examples.",
    "Браузер не сохранил черновик: хранилище заполнено или недоступно. Скачайте файл или удалите старые черновики в «Примерах».",
  ],
  unsavedEarlier: [
    "The draft “{name}” is not saved. It is under Examples until you close this tab.",
    "Черновик «{name}» не сохранён. Он останется в «Примерах», пока открыта эта вкладка.",
  ],
  onlyHere: ["Not saved: only in this tab", "Не сохранён: только в этой вкладке"],
  download: ["Download the file", "Скачать файл"],
  forked: [
    "Another tab has changed this draft, so your edits go on in a new one. Both are under Examples.",
    "Этот черновик изменён в другой вкладке, поэтому ваши правки записаны в новый. Оба есть в «Примерах».",
  ],
});
