/** ECharts with only the parts that the charts use. */

import { CustomChart, LineChart } from "echarts/charts";
import { GridSimpleComponent } from "echarts/components";
import { use } from "echarts/core";
import { CanvasRenderer } from "echarts/renderers";

use([CustomChart, LineChart, GridSimpleComponent, CanvasRenderer]);

export { type ECharts, init, use } from "echarts/core";
