import { catalogue } from "../i18n/index.ts";

export const words = catalogue({
  addTable: ["Add a table", "Добавить таблицу"],
  review: ["View {name}", "Открыть {name}"],
  title: ["Your data", "Ваши данные"],
  text: ["The table’s text", "Текст таблицы"],
  paste: [
    "Paste cells from a spreadsheet, or drop a CSV file",
    "Вставьте ячейки из таблицы или перетащите файл CSV",
  ],
  choose: ["Choose a file", "Выбрать файл"],
  reading: ["Reading the table", "Чтение таблицы"],
  private: ["The data stays in this browser.", "Данные остаются в этом браузере."],

  delimiter: ["Delimiter", "Разделитель"],
  "delimiter.comma": ["comma", "запятая"],
  "delimiter.commaSpace": ["comma and space", "запятая с пробелом"],
  "delimiter.semicolon": ["semicolon", "точка с запятой"],
  "delimiter.tab": ["tab", "табуляция"],
  "delimiter.bar": ["vertical bar", "вертикальная черта"],
  "delimiter.spaces": ["spaces", "пробелы"],
  "delimiter.wide": ["two spaces or more", "от двух пробелов"],
  "delimiter.none": ["none: one column", "нет: один столбец"],
  "delimiter.libsvm": ["LIBSVM format", "формат LIBSVM"],
  decimal: ["Fractions", "Дроби"],
  "decimal.point": ["decimal point", "с точкой"],
  "decimal.comma": ["decimal comma", "с запятой"],
  encoding: ["Encoding", "Кодировка"],
  skip: ["Skip lines", "Пропустить строк"],
  header: ["Has column names", "Есть названия столбцов"],
  "header.true": ["column names", "названия столбцов"],
  "header.false": ["no column names", "названий столбцов нет"],
  index: ["Leave out the row numbers", "Убрать номера строк"],
  "index.true": ["leave it out", "убрать"],
  "index.false": ["keep it", "оставить"],

  "doubt.delimiter": [
    "Line {line}, “{text}”, can be read in more than one way. What divides the columns?",
    "Строку {line}, «{text}», можно прочитать по-разному. Чем разделены столбцы?",
  ],
  "doubt.decimal": [
    "“{cell}” on line {line} can be read in two ways. How are fractions written?",
    "«{cell}» в строке {line} можно прочитать двояко. Как записаны дроби?",
  ],
  "doubt.header": [
    "Line {line}, “{text}”, may be column names or data. Which is it?",
    "Строка {line}, «{text}», — это названия столбцов или данные?",
  ],
  "doubt.misfit": [
    "Line {line} has {found} names, but the rows have {width} cells. Put numbers with commas or spaces in quotes or, if that line is a title, choose:",
    "Названий в строке {line}: {found}, а ячеек в строках данных: {width}. Возьмите числа с запятыми или пробелами в кавычки, а если это заголовок, выберите:",
  ],
  "doubt.index": [
    "The first column has no name, and may only number the rows, as R and pandas write it.",
    "У первого столбца нет названия: возможно, это номера строк, как их записывают R и pandas.",
  ],

  preview: ["The first rows, as they were read", "Первые строки, как они прочитаны"],
  line: ["line", "строка"],
  column: ["column {number}", "столбец {number}"],
  empty: ["empty", "пусто"],
  size: [
    "{rows} {rows|row|rows}, {columns} {columns|column|columns}.",
    "{rows} {rows|строка|строки|строк}, {columns} {columns|столбец|столбца|столбцов}.",
  ],
  "lines.one": ["line {lines}", "строка {lines}"],
  "lines.many": ["lines {lines}", "строки {lines}"],
  ignored: ["Left out: {lines}.", "Не вошло в таблицу: {lines}."],
  gaps: [
    "“{column}” lacks a number on {lines}. A formula that uses those cells is refused.",
    "В столбце «{column}» нет числа: {lines}. Формула с этими ячейками не будет принята.",
  ],
  "gaps.dropped": [
    "“{column}” lacks a number on {lines}. Those rows are left out if a formula uses the column.",
    "В столбце «{column}» нет числа: {lines}. Эти строки исключаются, если столбец входит в формулу.",
  ],
  drop: ["Leave out rows with missing values", "Исключить строки с пропусками"],

  name: ["Name", "Имя"],
  add: ["Add to this problem", "Добавить в эту задачу"],
  replace: ["Replace {name} in this problem", "Заменить {name} в этой задаче"],
  usage: ["In a formula:", "В формуле:"],
  badName: [
    "A name is Latin letters and digits, beginning with a letter, and not x, k, g, f, pi or inf.",
    "Имя состоит из латинских букв и цифр, начинается с буквы и не совпадает с x, k, g, f, pi или inf.",
  ],

  offers: ["Or pose a new problem", "Или поставить новую задачу"],
  response: ["Explain", "Отклик"],
  predictors: ["by", "Признаки"],
  "offer.median": ["Median regression", "Медианная регрессия"],
  "offer.squares": ["Least squares", "Наименьшие квадраты"],
  "offer.chebyshev": ["Chebyshev fit", "Чебышёвское приближение"],
  "offer.hull": ["Nearest point of the hull", "Ближайшая точка оболочки"],
  "about.median": [
    "The linear fit with the least sum of absolute errors, which outliers barely move. $x_1$ is the intercept.",
    "Линейная модель с наименьшей суммой модулей ошибок: выбросы на неё почти не влияют. $x_1$ — свободный член.",
  ],
  "about.squares": [
    "The linear fit with the least sum of squared errors. The columns are centred and scaled, so that gradient methods converge; the coefficients are shown in the table’s own units.",
    "Линейная модель с наименьшей суммой квадратов ошибок. Столбцы центрированы и нормированы, чтобы градиентные методы сходились; коэффициенты показаны в исходных единицах.",
  ],
  "about.chebyshev": [
    "The linear fit whose largest error is least. $x_1$ is the intercept.",
    "Линейная модель, у которой наибольшая ошибка минимальна. $x_1$ — свободный член.",
  ],
  "about.hull": [
    "Each row is a point. This finds the point of their convex hull that is nearest to a given one, at first the origin.",
    "Каждая строка — точка. Ищется точка их выпуклой оболочки, ближайшая к заданной; сначала это начало координат.",
  ],
  data: ["Data", "Данные"],
  fit: ["Fitted line", "Линия регрессии"],
  coefficients: ["Coefficients", "Коэффициенты"],
  intercept: ["intercept", "свободный член"],
});
