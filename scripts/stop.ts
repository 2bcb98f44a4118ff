import { hasExcel } from "./excel";
import { runTool } from "./tools";

if (hasExcel()) runTool("office-addin-debugging", "office-addin-debugging", ["stop", "manifest.xml"]);
else console.log("Nothing was sideloaded, as there is no desktop Excel here. Ctrl+C in its terminal stops the demo.");
