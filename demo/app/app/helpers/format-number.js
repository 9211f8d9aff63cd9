export default function formatNumber(number) {
  return Number(number ?? 0).toLocaleString('en');
}
