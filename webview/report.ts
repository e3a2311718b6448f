import './styles/base.css';
import './styles/results.css';
import './styles/ranking.css';
import './styles/report.css';
import './styles/explain.css';
import type { ReportData } from '../src/export/report-data';
import { reportPage } from './report/report-page';
import { installTooltip } from './views/tooltip';

document.body.dataset.page = 'report';
reportPage(JSON.parse(document.getElementById('report-data')!.textContent) as ReportData);
installTooltip();
