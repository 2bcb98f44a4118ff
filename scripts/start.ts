import { hasExcel } from "./excel";
import { runTool } from "./tools";

if (hasExcel()) {
  runTool("office-addin-debugging", "office-addin-debugging", ["start", "manifest.xml", "desktop", "--app", "excel"]);
} else {
  console.log("There is no desktop Excel here to sideload into (that needs Windows or Mac), so this starts the demo.");
  void import("./demo");
}
