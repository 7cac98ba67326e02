// Usage: node fill_with_pdfjs.mjs IN.pdf OUT.pdf ANSWERS.json
import { readFile, writeFile } from "node:fs/promises";
import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";

const [source, target, answersFile] = process.argv.slice(2);
const answers = JSON.parse(await readFile(answersFile, "utf8"));
const pdf = await getDocument({ data: new Uint8Array(await readFile(source)) }).promise;
for (let number = 1; number <= pdf.numPages; number++) {
  const page = await pdf.getPage(number);
  for (const { id, fieldName } of await page.getAnnotations()) {
    if (fieldName in answers) pdf.annotationStorage.setValue(id, { value: answers[fieldName] });
  }
}
await writeFile(target, await pdf.saveDocument());
