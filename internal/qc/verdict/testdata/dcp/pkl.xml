<?xml version="1.0" encoding="UTF-8"?>
<PackingList xmlns="http://www.smpte-ra.org/schemas/429-8/2007/PKL">
  <AssetList>
    <Asset><Id>urn:uuid:582fb89e-b6e8-5263-8006-3e89e2cf477b</Id><Hash>QGSVKp6mZ4aMHtoNm0yzo5zk1Rc=</Hash><Size>647</Size></Asset>
    <Asset><Id>urn:uuid:b991b881-be98-5131-9be0-0fada751da9a</Id><Hash>Ja2AM2FBi+UGV9VAaud+4N9LqAE=</Hash><Size>979</Size></Asset>
  </AssetList>
</PackingList>
