// A location with one pan, and a target that delivers it by hand.
const PAN = { barcode: '071234005673', description: 'Pan', retail: '11.42' };
export const fileAt = (price) => `Action,PLU,Description,Department,Price\r\nU,071234005673,Pan,,${price}\r\n`;

export async function targetOn(api, setup) {
  const location = await api.newLocation();
  const record = await api.post(`/api/inventory/${location}`, PAN);
  const { id } = await api.post('/api/delivery/targets', {
    location_id: location,
    name: 'Tills',
    enabled: false,
    ...setup,
  });
  const path = `/api/delivery/targets/${id}`;
  return {
    path,
    run: () => api.request('POST', `${path}/runs`),
    test: () => api.request('POST', `${path}/test`),
    reprice: (retail) => api.patch(`/api/inventory/${location}/${record.id}`, { retail }),
  };
}
